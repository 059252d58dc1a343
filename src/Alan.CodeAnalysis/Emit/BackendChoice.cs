using Alan.CodeAnalysis.Emit.C;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit;

/// <summary>What decides who makes machine code.</summary>
/// <param name="Wish">What the user asked for.</param>
/// <param name="GainsFromLlvm">Whether the options ask for anything that LLVM does better.</param>
internal readonly record struct BackendChoice(NativeBackend Wish, bool GainsFromLlvm)
{
    /// <summary>The one that is chosen if all tools are there. Finding that loads none.</summary>
    public NativeBackend Preferred
    {
        get
        {
            if (Wish != NativeBackend.Auto)
                return Wish;
            var wantsLlvm = GainsFromLlvm || CCompiler.Named is not null || Platform.Current is null;
            return wantsLlvm ? NativeBackend.Llvm : NativeBackend.Direct;
        }
    }

    /// <summary>Never <see cref="NativeBackend.Auto"/>.</summary>
    /// <exception cref="ToolchainException">None that is allowed can serve.</exception>
    public NativeBackend Resolve()
    {
        try
        {
            Require(Preferred);
            return Preferred;
        }
        catch (ToolchainException) when (Wish == NativeBackend.Auto && Platform.Current is not null)
        {
            return NativeBackend.Direct;
        }
        catch (ToolchainException) when (Wish == NativeBackend.Auto && CCompiler.Tool.Find() is not null)
        {
            return NativeBackend.C;
        }
    }

    private static void Require(NativeBackend backend) => _ = backend switch
    {
        NativeBackend.Direct => (object)Platform.Require(),
        NativeBackend.Llvm => LlvmLibrary.Require(),
        NativeBackend.C => CCompiler.Tool.Require(),
        _ => throw Unhandled.Member(backend),
    };
}

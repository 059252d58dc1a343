using Alan.CodeAnalysis.Emit.C;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit;

/// <summary>What decides who makes machine code.</summary>
/// <param name="Wish">What the user asked for.</param>
/// <param name="Target">The system that the code is for.</param>
/// <param name="GainsFromLlvm">Whether the options ask for anything that LLVM does better.</param>
internal readonly record struct BackendChoice(NativeBackend Wish, NativeTarget Target, bool GainsFromLlvm)
{
    /// <summary>The one that is chosen if all tools are there. Finding that loads none.</summary>
    public NativeBackend Preferred
    {
        get
        {
            if (Wish != NativeBackend.Auto)
                return Wish;
            var hasDirect = Platform.For(Target) is not null;
            if (IsForAnotherSystem || (OperatingSystem.IsWindows() && hasDirect))
                return NativeBackend.Direct;
            return GainsFromLlvm || CCompiler.Named is not null || !hasDirect ? NativeBackend.Llvm : NativeBackend.Direct;
        }
    }

    private bool IsForAnotherSystem => Target != NativeTarget.ThisMachine && Target != Platform.Host;

    /// <summary>Never <see cref="NativeBackend.Auto"/>.</summary>
    /// <exception cref="ToolchainException">None that is allowed can serve.</exception>
    public NativeBackend Resolve()
    {
        try
        {
            Require(Preferred);
            return Preferred;
        }
        catch (ToolchainException) when (Wish == NativeBackend.Auto && !IsForAnotherSystem)
        {
            if (Platform.For(Target) is not null)
                return NativeBackend.Direct;

            // Here LLVM needs a C compiler too, so that is the tool to ask for.
            Require(NativeBackend.C);
            return NativeBackend.C;
        }
    }

    private void Require(NativeBackend backend)
    {
        if (IsForAnotherSystem && backend != NativeBackend.Direct)
            throw new ToolchainException("only the direct back end makes programs for another system; leave out --backend");

        _ = backend switch
        {
            NativeBackend.Direct => (object)Platform.Require(Target),
            NativeBackend.Llvm => LlvmLibrary.Require(),
            NativeBackend.C => CCompiler.Tool.Require(),
            _ => throw Unhandled.Member(backend),
        };
    }
}

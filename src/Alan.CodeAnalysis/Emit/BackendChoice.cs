using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit;

/// <summary>What decides who makes machine code.</summary>
/// <param name="Wish">What the user asked for.</param>
/// <param name="GainsFromLlvm">Whether the options ask for anything that LLVM does better.</param>
internal readonly record struct BackendChoice(NativeBackend Wish, bool GainsFromLlvm)
{
    /// <summary>Those of the back end that is chosen if all tools are there. Finding that loads none.</summary>
    public MachineTraits Traits => Preferred == NativeBackend.Direct ? X64Writer.Traits : LlvmBackend.Traits;

    private NativeBackend Preferred
    {
        get
        {
            if (Wish != NativeBackend.Auto)
                return Wish;
            var wantsLlvm = GainsFromLlvm || Linker.Compiler is not null || Platform.Current is null;
            return wantsLlvm ? NativeBackend.Llvm : NativeBackend.Direct;
        }
    }

    /// <summary>Never <see cref="NativeBackend.Auto"/>.</summary>
    /// <exception cref="ToolchainException">None that is allowed can serve.</exception>
    public NativeBackend Resolve()
    {
        if (Preferred == NativeBackend.Direct)
        {
            _ = Platform.Require();
            return NativeBackend.Direct;
        }

        try
        {
            LlvmLibrary.Require();
            return NativeBackend.Llvm;
        }
        catch (ToolchainException) when (Wish == NativeBackend.Auto && Platform.Current is not null)
        {
            return NativeBackend.Direct;
        }
    }
}

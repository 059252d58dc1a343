using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Low.Steps;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>All that a back end is given.</summary>
/// <param name="Quads">The program, optimised if that was asked for.</param>
/// <param name="Source">Its text, for comments.</param>
/// <param name="Options">How it is brought down further.</param>
internal sealed record BackendInput(QuadProgram Quads, SourceText Source, LowOptions Options)
{
    /// <summary>The processor whose instructions may be used; null for portable code.</summary>
    public string? Cpu { get; init; }

    /// <summary>The system that LLVM's assembly is for, in its words; null for this one. Only tests name another.</summary>
    public string? Triple { get; init; }

    public BackendChoice Choice { get; init; }

    public Action<string>? Log { get; init; }

    /// <summary>Whether the files of external commands are left for the user.</summary>
    public bool KeepsFiles { get; init; }

    public CancellationToken CancellationToken => Options.CancellationToken;

    /// <summary>The program in the low form, after all the steps that a machine needs.</summary>
    public Module Lower(MachineTraits machine) => Pipeline.Run(Quads, machine, Options);

    /// <summary>The same for the back end that is chosen if all tools are there.</summary>
    public Module LowerAsChosen() => Choice.Preferred switch
    {
        NativeBackend.Direct => Lower(X64.X64Writer.Traits),
        NativeBackend.Llvm => Lower(Llvm.LlvmBackend.Traits),
        NativeBackend.C => C.CBackend.Lower(this),
        var other => throw Unhandled.Member(other),
    };
}

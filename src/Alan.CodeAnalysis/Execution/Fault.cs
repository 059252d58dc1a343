using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Why a program cannot go on: a run-time error, with the index and length that it names; a limit; or its end.</summary>
internal readonly record struct Fault(RuntimeError Error, int Index = 0, int Length = 0, RunStatus Status = RunStatus.RuntimeError)
{
    /// <summary>The run has come to a breakpoint.</summary>
    public static Fault Break => new(RuntimeError.None);

    public static Fault Stop(RunStatus status) => new(RuntimeError.None, Status: status);
}

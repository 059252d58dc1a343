namespace Alan.CodeAnalysis.Execution;

/// <summary>How a run ended.</summary>
public enum RunStatus
{
    /// <summary>The program reached its end.</summary>
    Finished,

    /// <summary>The source has errors, so nothing ran.</summary>
    NotCompiled,

    /// <summary>The program stopped with a run-time error.</summary>
    RuntimeError,

    /// <summary>It would have gone past <see cref="RunLimits.MaxSteps"/>.</summary>
    StepLimit,

    /// <summary>It would have gone past <see cref="RunLimits.MaxMemoryBytes"/>.</summary>
    MemoryLimit,

    /// <summary>It would have gone past <see cref="RunLimits.MaxOutputBytes"/>.</summary>
    OutputLimit,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,

    /// <summary>A routine of the host threw an exception.</summary>
    HostFailed,
}

namespace Alan.CodeAnalysis.Execution;

/// <summary>What a run may use.</summary>
internal readonly record struct Budget(long MaxSteps, long MaxMemoryBytes, long MaxOutputBytes);

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The value that reaches a phi from one predecessor.</summary>
internal readonly record struct PhiInput(int Phi, int Predecessor, int Value);

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The value that reaches a phi along the edge from one block to the phi's.</summary>
internal readonly record struct PhiInput(ValueId Phi, int From, int To, ValueId Value);

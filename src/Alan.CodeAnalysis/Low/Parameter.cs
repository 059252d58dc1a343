namespace Alan.CodeAnalysis.Low;

/// <summary>A register that has a value when its function starts.</summary>
internal readonly record struct Parameter(Value Register, Pointee? Pointee = null);

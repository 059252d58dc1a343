namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>An outer slot that a function gets as an argument: its value, or else its address.</summary>
internal readonly record struct Capture(Value Slot, bool IsValue);

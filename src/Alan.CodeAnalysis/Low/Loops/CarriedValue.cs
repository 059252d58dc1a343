namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>What a phi would say: a register that a loop sets, its value in the first round, and that for each next one.</summary>
internal sealed record CarriedValue(Value Register, Value First, Value Next);

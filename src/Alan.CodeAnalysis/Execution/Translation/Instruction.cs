namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// A quad, or part of one, with its operands resolved to slots. A slot is an address, or, with
/// <see cref="InFrame"/> added, an offset in the running frame. Every scalar has a slot of at least four bytes.
/// </summary>
internal record struct Instruction(Operation Operation, int A = 0, int B = 0, int C = 0, int D = 0, int E = 0, byte Detail = 0)
{
    public const int InFrame = int.MinValue;
}

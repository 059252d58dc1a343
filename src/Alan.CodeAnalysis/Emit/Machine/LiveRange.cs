namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>
/// A stretch of code in which a register is live, both ends included. Instruction <c>n</c>, counted from 1, reads its operands
/// at position <c>2n</c>, and sets its result at <c>2n + 1</c>.
/// </summary>
/// <param name="Start">Its first position.</param>
/// <param name="End">Its last.</param>
/// <param name="Next">The place in the function's table of the same register's next range; 0 if there is none.</param>
internal readonly record struct LiveRange(int Start, int End, int Next);

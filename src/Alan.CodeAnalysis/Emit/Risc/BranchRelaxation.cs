using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>
/// Turns each branch that might not reach its target into the opposite branch around a jump. In a program too long for its jumps,
/// those go through a register.
/// </summary>
/// <remarks><code>
/// blt $t0,$t1,far   →            bge $t0,$t1,near_1
///                                j far
///                        near_1:
/// </code></remarks>
internal static class BranchRelaxation
{
    /// <summary>A jump through a register, and a label.</summary>
    private const int MaximumGrowth = 4 * Line.WordBytes;

    /// <param name="code">The program.</param>
    /// <param name="machine">Its machine.</param>
    /// <param name="bytesAfter">The size of the code that follows, to which it may jump but not branch.</param>
    public static List<Line> Run(List<Line> code, RiscMachine machine, int bytesAfter)
    {
        // Every line is counted as if it grew, so none can push another out of reach.
        var addresses = new int[code.Count];
        var labels = new Dictionary<string, int>();
        var address = 0;
        foreach (var (index, line) in code.Index())
        {
            addresses[index] = address;
            if (line.IsLabel)
                labels[line.Operands[0]] = address;

            var mayGrow = line.Operation is Operation.Branch or Operation.Jump or Operation.Call;
            address += machine.MaximumBytesOf(line) + (mayGrow ? MaximumGrowth : 0);
        }

        var relaxed = new List<Line>(code.Count);
        foreach (var (index, line) in code.Index())
        {
            var distance = line.Operation == Operation.Branch ? Math.Abs(labels[line.Operands[2]] - addresses[index]) : 0;
            if (distance + machine.MaximumBytesOf(line) <= machine.BranchReach)
                relaxed.Add(line);
            else
                relaxed.AddRange(AroundJump(line, near: $"near_{index}"));
        }

        var jumpsReach = address + bytesAfter <= machine.JumpReach;
        return jumpsReach ? relaxed : [.. relaxed.SelectMany(line => ThroughRegister(line, machine.Registers.Far))];
    }

    private static Line[] AroundJump(Line branch, string near) =>
    [
        branch with { Relation = branch.Relation.Negated(), Operands = [branch.Operands[0], branch.Operands[1], near] },
        new(Operation.Jump, branch.Operands[2]),
        Line.Label(near),
    ];

    private static Line[] ThroughRegister(Line line, string register)
    {
        if (line.Operation is not (Operation.Jump or Operation.Call))
            return [line];

        var address = line with { Operation = Operation.LoadAddress, Operands = [register, line.Operands[0]] };
        return [address, new(line.Operation == Operation.Jump ? Operation.JumpToRegister : Operation.CallRegister, register)];
    }
}

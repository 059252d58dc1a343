using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>Turns each branch that might not reach its target into the opposite branch around a jump.</summary>
/// <remarks><code>
/// blt $t0,$t1,far   →            bge $t0,$t1,near_1
///                                j far
///                        near_1:
/// </code></remarks>
internal static class BranchRelaxation
{
    /// <summary>The architecture allows four times as much, but SPIM keeps only 16 bits of the distance in bytes.</summary>
    private const int Reach = short.MaxValue;

    public static List<MipsLine> Run(List<MipsLine> code)
    {
        // Every branch is counted as if it grew, so none can push another out of reach.
        var addresses = new int[code.Count];
        var labels = new Dictionary<string, int>();
        var address = 0;
        foreach (var (index, line) in code.Index())
        {
            addresses[index] = address;
            if (line.IsLabel)
                labels[line.LabelName] = address;
            address += line.MaximumBytes + (line.Relation is null ? 0 : MipsLine.WordBytes);
        }

        var relaxed = new List<MipsLine>(code.Count);
        foreach (var (index, line) in code.Index())
        {
            if (line.Relation is not { } relation || Math.Abs(labels[line.Operands[2]] - addresses[index]) + line.MaximumBytes <= Reach)
            {
                relaxed.Add(line);
                continue;
            }

            var near = $"near_{index}";
            relaxed.Add(MipsLine.Branch(relation.Negated(), line.Operands[0], line.Operands[1], near));
            relaxed.Add(new("j", line.Operands[2]));
            relaxed.Add(MipsLine.Label(near));
        }

        return relaxed;
    }
}

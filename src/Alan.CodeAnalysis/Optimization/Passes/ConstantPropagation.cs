using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Puts in the constants that <see cref="ConstantAnalysis"/> finds, and folds the operations and branches on them.</summary>
/// <remarks><code>
/// k = 2                              k = 2
/// $1 = k * 21                →       $1 = 42
/// branch k != 2, yes, no             jump no
/// </code></remarks>
internal sealed class ConstantPropagation : RoutinePass
{
    public override string Name => "constants";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var constants = new ConstantAnalysis(analysis.GetSsa(routine));
        return routine.Rewrite((quad, id) => constants.IsExecutable(id) ? Fold(quad, id, constants) : quad);
    }

    private static Quad Fold(Quad quad, QuadId id, ConstantAnalysis constants)
    {
        if (quad.Opcode == Opcode.Branch && constants.OutcomeOf(id) is { } holds)
            return quad.AsJump(holds);

        // A copy of a constant must stay the same quad, or the pass would never settle.
        if (quad.Opcode != Opcode.Copy && constants.ResultOf(id).Constant is { } result)
            return quad.AsCopyOf(result);

        var operands = quad.Operands;
        for (var index = 0; index < operands.Length; index++)
        {
            if (operands[index] is Variable && constants.OperandOf(id, index).Constant is { } constant)
                operands = operands.SetItem(index, constant);
        }

        return operands == quad.Operands ? quad : quad with { Operands = operands };
    }
}

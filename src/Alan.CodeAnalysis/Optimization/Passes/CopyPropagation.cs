using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>After <c>y = x</c>, reads <c>x</c> for <c>y</c> wherever neither has changed since. The copy is then often dead.</summary>
/// <remarks><code>
/// y = x                      y = x
/// $1 = y * y         →       $1 = x * x
/// </code></remarks>
internal sealed class CopyPropagation : RoutinePass
{
    public override string Name => "copies";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis) =>
        routine.Replace(new CopySearch(analysis.GetSsa(routine)).FindReplacements());

    /// <summary>An operand, with the SSA value that it reads if it is a variable.</summary>
    private readonly record struct Use(Operand Operand, ValueId Value);

    private sealed class CopySearch(SsaForm ssa)
    {
        private readonly SsaWalk _walk = new(ssa);

        /// <summary>For each value that is a copy, what should be read in its place.</summary>
        private readonly Use?[] _originals = new Use?[ssa.ValueCount];

        public Dictionary<QuadId, Quad?> FindReplacements()
        {
            var replacements = new Dictionary<QuadId, Quad?>();
            foreach (var id in _walk.Quads())
            {
                var quad = ssa.Quads[id];
                var operands = quad.Operands;
                for (var index = 0; index < operands.Length; index++)
                {
                    var best = BestUse(id, index).Operand;
                    if (best != operands[index])
                        operands = operands.SetItem(index, best);
                }

                if (operands != quad.Operands)
                    replacements[id] = quad with { Operands = operands };
                if (quad.Opcode == Opcode.Copy)
                    NoteCopy(id, quad.Result!);
            }

            return replacements;
        }

        private Use BestUse(QuadId quad, int index)
        {
            var value = ssa.OperandsOf(quad)[index];
            if (value.Exists && _originals[value] is { } original && IsUnchanged(original))
                return original;
            return new Use(ssa.Quads[quad].Operands[index], value);
        }

        private bool IsUnchanged(Use original) => original.Operand is Address || _walk.IsCurrent(original.Value);

        private void NoteCopy(QuadId copy, Variable target)
        {
            var result = ssa.ResultOf(copy);
            var source = BestUse(copy, 0);
            if (result.Exists && IsBetter(source, target))
                _originals[result] = source;
        }

        private bool IsBetter(Use source, Variable target)
        {
            if (source.Operand is Address)
                return true;
            if (source.Operand is not Variable variable || !source.Value.Exists || variable == target)
                return false;

            // A name from the source is given up only for another, and only for one that need not live in memory.
            return target.IsTemporary || (!variable.IsTemporary && ssa.IsPrivate(source.Value));
        }
    }
}

using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Replaces a computation, check or load by the result of an equal one that dominates it. Equal means the same
/// operation on the same SSA values, and for a load the same version of the array; a store counts as a load of its value.
/// </summary>
internal sealed class CommonSubexpressions : RoutinePass
{
    public override string Name => "subexpressions";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var ssa = analysis.GetSsa(routine);
        var replacements = new Numbering(ssa).FindRepeats();
        return replacements.Count == 0 ? routine : routine.Rewrite((quad, number) => replacements.GetValueOrDefault(number, quad));
    }

    /// <summary>An operation on numbered values.</summary>
    private readonly record struct Expression(Opcode Opcode, int Left, int Right);

    /// <summary>Where an expression was computed, and what held its value afterwards.</summary>
    private readonly record struct Computed(int Block, Operand? Holder, int HolderValue);

    private sealed class Numbering(SsaForm ssa)
    {
        /// <summary>For each value, the first one that is known to equal it. Constants and addresses count down from -2.</summary>
        private readonly int[] _numbers = [.. Enumerable.Range(0, ssa.Values.Count)];
        private readonly Dictionary<Operand, int> _fixed = [];
        private readonly Dictionary<Expression, Computed> _known = [];

        public Dictionary<int, Quad?> FindRepeats()
        {
            var replacements = new Dictionary<int, Quad?>();
            foreach (var number in ssa.Walk(out var current))
            {
                var (quad, block, result) = (ssa.Quads[number], ssa.BlockOf[number], ssa.ResultOf(number));
                if (quad.Opcode == Opcode.Copy && result != SsaForm.None && NumberOf(number, 0) is not SsaForm.None and var source)
                    _numbers[result] = source;
                if (quad.Opcode == Opcode.Store)
                    NoteStore(number);
                if (ExpressionOf(number, current) is not { } expression)
                    continue;

                // The walk never returns to a block that it has left, so an entry that does not dominate is of no more use.
                if (_known.TryGetValue(expression, out var earlier) && ssa.Dominators.Dominates(earlier.Block, block))
                {
                    if (earlier.Holder is { } holder
                        && (holder is not Variable || current[ssa.Values[earlier.HolderValue].Slot] == earlier.HolderValue))
                    {
                        replacements[number] = quad.AsCopyOf(holder);
                        if (result != SsaForm.None)
                            _numbers[result] = holder is Variable ? _numbers[earlier.HolderValue] : FixedNumber(holder);
                        continue;
                    }

                    if (quad.IsChecked)
                        replacements[number] = quad.Opcode == Opcode.CheckPointer ? null : quad.WithoutCheck();
                }

                // Its block also dominates its handler, where a protected quad has not succeeded.
                if (quad.Handler == Quad.NoBlock)
                    _known[expression] = new(block, IsWorthKeeping(result) ? quad.Result : null, result);
            }

            return replacements;
        }

        private bool IsWorthKeeping(int value) => value != SsaForm.None && ssa.Tracked.IsPrivate(ssa.Values[value].Slot);

        private void NoteStore(int number)
        {
            var (quad, stored) = (ssa.Quads[number], ssa.OperandsOf(number)[1]);
            var root = ssa.Tracked.SlotOf(ssa.Tracked.Roots[quad.Left]);
            for (var (value, end) = ssa.DefinedBy(number); value < end; value++)
            {
                if (ssa.Values[value].Slot == root && NumberOf(number, 0) is not SsaForm.None and var address
                    && (quad.Right is Constant || IsWorthKeeping(stored)))
                    _known[new(Opcode.Load, address, value)] = new(ssa.BlockOf[number], quad.Right, stored);
            }
        }

        private Expression? ExpressionOf(int number, ScopedArray<int> current)
        {
            var quad = ssa.Quads[number];
            if (quad.Opcode is Opcode.Copy or Opcode.Store or >= Opcode.Call)
                return null;

            var (left, right) = (NumberOf(number, 0), NumberOf(number, quad.Operands.Length - 1));
            if (quad.Opcode == Opcode.Load)
                right = ssa.Tracked.SlotOf(ssa.Tracked.Roots[quad.Left]) is >= 0 and var root ? current[root] : SsaForm.None;
            if (left == SsaForm.None || right == SsaForm.None)
                return null;
            return quad.Opcode is Opcode.Add or Opcode.Multiply or Opcode.And or Opcode.Or && left > right
                ? new(quad.Opcode, right, left)
                : new(quad.Opcode, left, right);
        }

        private int NumberOf(int quad, int index) =>
            ssa.Quads[quad].Operands[index] is not Variable and var operand ? FixedNumber(operand)
                : ssa.OperandsOf(quad)[index] is >= 0 and var value ? _numbers[value]
                : SsaForm.None;

        private int FixedNumber(Operand operand) =>
            _fixed.TryGetValue(operand, out var number) ? number : _fixed[operand] = -2 - _fixed.Count;
    }
}

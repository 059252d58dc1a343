using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Dominator-based value numbering: replaces a computation, check or load by the result of an equal one that dominates it.
/// Equal means the same operation on values with the same numbers, and for a load the same version of the array.
/// A store counts as a load of its value.
/// </summary>
/// <remarks><code>
/// $1 = i + 1                 $1 = i + 1
/// $2 = 1 + i         →       $2 = $1
/// store p, x                 store p, x
/// $3 = load p                $3 = x
/// </code></remarks>
internal sealed class CommonSubexpressions : RoutinePass
{
    public override string Name => "subexpressions";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis) =>
        routine.Replace(new RedundancySearch(analysis.GetSsa(routine)).FindReplacements());

    /// <summary>An operation on value numbers. For a load, the second is the version of the variable that it reads.</summary>
    private readonly record struct Expression(Opcode Opcode, int Left, int Right);

    /// <summary>Where an expression was computed.</summary>
    /// <param name="Block">The block.</param>
    /// <param name="Holder">The constant or the variable that had its value afterwards; null if there is none to use.</param>
    /// <param name="HeldValue">If that is a variable, the SSA value that it must still have.</param>
    private readonly record struct Occurrence(int Block, Operand? Holder, ValueId HeldValue);

    private sealed class RedundancySearch(SsaForm ssa)
    {
        private readonly SsaWalk _walk = new(ssa);
        private readonly ValueNumbers _numbers = new(ssa);
        private readonly Dictionary<Expression, Occurrence> _latest = [];
        private readonly Dictionary<QuadId, Quad?> _replacements = [];

        public Dictionary<QuadId, Quad?> FindReplacements()
        {
            foreach (var id in _walk.Quads())
            {
                var quad = ssa.Quads[id];
                if (quad.Opcode == Opcode.Copy)
                    _numbers.Equate(ssa.ResultOf(id), _numbers.OfOperand(id, 0));
                else if (quad.Opcode == Opcode.Store)
                    VisitStore(id, quad);
                else if (ExpressionOf(id, quad) is { } expression)
                    VisitExpression(id, quad, expression);
            }

            return _replacements;
        }

        private Expression? ExpressionOf(QuadId id, Quad quad)
        {
            // A second check of the same pointer is the one effect that is redundant.
            if (quad.Opcode.HasEffect() && quad.Opcode != Opcode.CheckPointer)
                return null;

            var readsMemory = quad.Opcode.Category() == OpcodeCategory.MemoryRead;
            var left = _numbers.OfOperand(id, 0);
            var right = readsMemory ? VersionBehind(quad.Left) : _numbers.OfOperand(id, quad.Operands.Length - 1);
            if (left == ValueNumbers.None || right == ValueNumbers.None)
                return null;

            var swaps = quad.Opcode.IsCommutative() && left > right;
            return swaps ? new Expression(quad.Opcode, right, left) : new Expression(quad.Opcode, left, right);
        }

        private int VersionBehind(Operand pointer)
        {
            var slot = ssa.Tracked.SlotBehind(pointer);
            return slot.Exists ? _walk.CurrentValueOf(slot).Index : ValueNumbers.None;
        }

        private void VisitExpression(QuadId id, Quad quad, Expression expression)
        {
            var block = ssa.Quads.BlockOf(id);
            var result = ssa.ResultOf(id);

            // The walk never returns to a block that it has left, so only the latest occurrence can be of use.
            if (_latest.TryGetValue(expression, out var earlier) && ssa.Dominators.Dominates(earlier.Block, block))
            {
                if (AvailableHolder(earlier) is { } holder)
                {
                    _replacements[id] = quad.AsCopyOf(holder);
                    _numbers.Equate(result, _numbers.Of(holder, earlier.HeldValue));
                    return;
                }

                // The value is gone, but its check has been passed.
                if (quad.IsChecked)
                    _replacements[id] = quad.Opcode == Opcode.CheckPointer ? null : quad.WithoutCheck();
            }

            // A block also dominates its handler, where a protected quad has not succeeded.
            if (quad.Handler == Quad.NoBlock)
                _latest[expression] = new Occurrence(block, ssa.IsPrivate(result) ? quad.Result : null, result);
        }

        private Operand? AvailableHolder(Occurrence occurrence)
        {
            var isOverwritten = occurrence.Holder is Variable && !_walk.IsCurrent(occurrence.HeldValue);
            return isOverwritten ? null : occurrence.Holder;
        }

        // A load from the same address, of the version that the store makes, gives what was stored.
        private void VisitStore(QuadId id, Quad store)
        {
            var address = _numbers.OfOperand(id, 0);
            var stored = ssa.OperandsOf(id)[1];
            var isWorthReusing = store.Right is Constant || ssa.IsPrivate(stored);
            if (address == ValueNumbers.None || !isWorthReusing)
                return;

            var target = ssa.Tracked.SlotBehind(store.Left);
            foreach (var version in ssa.DefinedBy(id))
            {
                if (ssa[version].Slot == target)
                    _latest[new Expression(Opcode.Load, address, version)] = new Occurrence(ssa.Quads.BlockOf(id), store.Right, stored);
            }
        }
    }
}

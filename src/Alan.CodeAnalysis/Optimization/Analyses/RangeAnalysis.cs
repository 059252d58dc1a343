using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// The range of each integer operand where it is read. A walk down the dominator tree narrows values by the branches
/// and checks that it passes. What comes round a loop is first guessed, and the walk repeated until the guess holds.
/// </summary>
internal sealed class RangeAnalysis
{
    private const int MostWalks = 8;

    private readonly SsaForm _ssa;
    private readonly ScopedArray<Interval> _ranges;

    /// <summary>
    /// For each phi: what its inputs gave in this walk, what the walk took it to be, and the guess at what comes round the
    /// loop.
    /// </summary>
    private readonly Interval[] _incoming, _taken, _guess;
    private readonly int[] _loopPhis;
    private readonly (Interval Left, Interval Right)[] _operands;

    public RangeAnalysis(SsaForm ssa)
    {
        var (count, graph) = (ssa.Values.Count, ssa.Routine.Graph);
        (_ssa, _operands) = (ssa, new (Interval, Interval)[ssa.Quads.Length]);
        (_incoming, _taken, _guess) = (new Interval[count], new Interval[count], new Interval[count]);
        _ranges = new([.. Enumerable.Range(0, count).Select(value => Interval.Of(ssa.VariableOf(value).Type))]);
        _loopPhis = [.. ssa.PhiInputs.Where(input => graph.OrderOf(input.Predecessor) >= graph.OrderOf(ssa.Values[input.Phi].Site))
            .Select(input => input.Phi).Distinct()];
        Array.Fill(_guess, Interval.Empty);

        for (var walks = 1; Walk() is { Count: > 0 } outgrown; walks++)
        {
            foreach (var phi in walks < MostWalks ? outgrown : [.. _loopPhis])
            {
                var (all, seen, taken) = (Interval.Of(ssa.VariableOf(phi).Type), _incoming[phi], _taken[phi]);
                _guess[phi] = walks < MostWalks
                    ? new(seen.Low < taken.Low ? all.Low : taken.Low, seen.High > taken.High ? all.High : taken.High)
                    : all;
            }
        }

        // Widening overshoots. But what came round in the last walk is true, so one more walk from that gains back the bounds.
        if (_loopPhis.Length == 0)
            return;
        foreach (var phi in _loopPhis)
            _guess[phi] = _incoming[phi];
        Walk();
    }

    /// <summary>The ranges of the first and the last operand of a reachable quad.</summary>
    public (Interval Left, Interval Right) OperandsOf(int quad) => _operands[quad];

    /// <summary>The valid indices of an <see cref="Opcode.Element"/>'s array; for an open one, all that it could have.</summary>
    public static Interval IndicesOf(Quad element) =>
        element.Left.Type.Element is { FirstIndex: var first, Length: var length }
            ? new(first, first + (length ?? int.MaxValue) - 1L)
            : default;

    // Returns the phis whose guess was too narrow.
    private List<int> Walk()
    {
        Array.Fill(_incoming, Interval.Empty);
        foreach (var (block, isEntering) in _ssa.Dominators.Tour)
        {
            if (!isEntering)
            {
                _ranges.Leave();
                continue;
            }

            _ranges.Enter();
            if (_ssa.Routine.Graph.Predecessors(block) is [var only])
                AssumeEdge(only, block);
            foreach (var phi in _ssa.PhisOf(block))
                _ranges[phi] = _taken[phi] = _incoming[phi] | _guess[phi];
            for (var (quad, end) = _ssa.QuadsOf(block); quad < end; quad++)
                Visit(quad);
            FeedPhis(block);
        }

        return [.. _loopPhis.Where(phi => !_taken[phi].Contains(_incoming[phi]))];
    }

    private void FeedPhis(int block)
    {
        foreach (var successor in _ssa.OutputsOf(block).IsEmpty ? [] : _ssa.Routine.Graph.Successors(block))
        {
            _ranges.Enter();
            AssumeEdge(block, successor);
            foreach (var index in _ssa.OutputsOf(block))
            {
                if (_ssa.PhiInputs[index] is var input && _ssa.Values[input.Phi].Site == successor)
                    _incoming[input.Phi] |= RangeOf(input.Value);
            }

            _ranges.Leave();
        }
    }

    private void Visit(int number)
    {
        var quad = _ssa.Quads[number];
        if (quad.Operands.IsEmpty || quad.Opcode == Opcode.Call)
            return;

        var (left, right) = _operands[number] = (RangeOf(number, 0), RangeOf(number, quad.Operands.Length - 1));
        if (quad is { Opcode: Opcode.Element, IsChecked: true, Handler: Quad.NoBlock })
            Narrow(_ssa.OperandsOf(number)[1], right & IndicesOf(quad));
        if (quad.Result is { Type.IsInteger: true } && _ssa.ResultOf(number) is not SsaForm.None and var result
            && Interval.Apply(quad.Opcode, left, right) is var exact && Interval.Of(quad.Result.Type).Contains(exact))
        {
            _ranges[result] = exact;
        }
    }

    private void AssumeEdge(int from, int to)
    {
        var number = _ssa.QuadsOf(from).End - 1;
        if (_ssa.Quads[number] is not { Opcode: Opcode.Branch, Left.Type.IsInteger: true } branch
            || branch.Target == branch.Otherwise)
            return;

        var (relation, (left, right)) = (to == branch.Target ? branch.Relation : branch.Relation.Negated(), _operands[number]);
        Narrow(_ssa.OperandsOf(number)[0], left.Where(relation, right));
        Narrow(_ssa.OperandsOf(number)[1], right.Where(relation.Mirrored(), left));
    }

    // An empty range means that control cannot get here. Any range will do then, so the old one stays.
    private void Narrow(int value, Interval range)
    {
        if (value != SsaForm.None && !range.IsEmpty)
            _ranges[value] = range;
    }

    private Interval RangeOf(int quad, int index) => _ssa.Quads[quad].Operands[index] switch
    {
        Constant { Type.IsInteger: true } constant => new(constant.Integer, constant.Integer),
        _ when _ssa.OperandsOf(quad)[index] is >= 0 and var value => RangeOf(value),
        var other => Interval.Of(other.Type),
    };

    private Interval RangeOf(int value) =>
        _ssa.Values[value].Kind == ValueKind.Entry && _ssa.VariableOf(value) is { Kind: VariableKind.Local } local
            && local.Owner == _ssa.Routine.Symbol
            ? default
            : _ranges[value];
}

using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// The range of each integer operand where it is read. A walk down the dominator tree narrows values by the branches
/// and checks that it passes. What comes round a loop is first guessed, and the walk repeated until the guess holds.
/// </summary>
/// <remarks><code>
/// i = 0; while (i &lt; 10) i = i + 1;       i at the header      comes round
///                        first walk:     0                    1
///                        widened:        0 .. MAX             1 .. 10
///                        narrowed:       0 .. 10              1 .. 10
/// </code></remarks>
internal sealed class RangeAnalysis
{
    /// <summary>After so many walks, every loop's phis are taken to be anything.</summary>
    private const int MaxWalks = 8;

    private readonly SsaForm _ssa;
    private readonly ControlFlowGraph _graph;
    private readonly ProgramRanges? _program;

    /// <summary>The range of each value at the point that the walk has reached.</summary>
    private readonly ScopedArray<Interval> _ranges;
    private readonly Interval[] _operandRanges;

    /// <summary>The phis with an input that the walk meets only after the phi itself.</summary>
    private readonly List<ValueId> _loopPhis;

    /// <summary>For each phi, the guess at what comes round the loop.</summary>
    private readonly Interval[] _guessed;

    /// <summary>For each phi, what this walk took it to be.</summary>
    private readonly Interval[] _assumed;

    /// <summary>For each phi, what its inputs have given in this walk.</summary>
    private readonly Interval[] _incoming;

    /// <param name="ssa">The routine.</param>
    /// <param name="program">What is known of the values that come from elsewhere; null if they may be anything.</param>
    public RangeAnalysis(SsaForm ssa, ProgramRanges? program = null)
    {
        _ssa = ssa;
        _program = program;
        _graph = ssa.Routine.Graph;
        _ranges = new ScopedArray<Interval>(InitialRanges());
        _operandRanges = new Interval[ssa.Quads.OperandCount];
        _guessed = new Interval[ssa.ValueCount];
        _assumed = new Interval[ssa.ValueCount];
        _incoming = new Interval[ssa.ValueCount];

        var loopInputs = ssa.PhiInputs.Where(input => _graph.IsRetreatingEdge(input.From, input.To));
        _loopPhis = [.. loopInputs.Select(input => input.Phi).Distinct()];

        WidenUntilGuessesHold();
        NarrowGuesses();
    }

    public bool Reaches(QuadId quad) => _ssa.IsReachable(quad);

    /// <summary>The range of an operand of a reachable quad.</summary>
    public Interval OperandOf(QuadId quad, int position) => OperandsOf(quad)[position];

    /// <summary>The range of the integer that a reachable quad gives.</summary>
    public Interval ResultOf(QuadId id)
    {
        var quad = _ssa.Quads[id];
        var ofType = Interval.Of(quad.Result!.Type);
        var exact = quad.Opcode switch
        {
            Opcode.Call => _program?.ResultsOf(quad.Callee!) ?? ofType,
            Opcode.Load => _program?.ValuesAt(quad.Left) ?? ofType,
            _ => Interval.Apply(quad.Opcode, OperandsOf(id)[0], OperandsOf(id)[^1]),
        };

        // A result that may wrap keeps the range of its type.
        var isFollowed = quad.Result.Type.Kind == TypeKind.Int || quad.Opcode is not (Opcode.Call or Opcode.Load);
        return isFollowed && ofType.Contains(exact) ? exact : ofType;
    }

    /// <summary>Whether the array of an <see cref="Opcode.Element"/> has all of some indices, however short it is.</summary>
    public bool IsValidIndex(Quad element, Interval index) => IndicesOf(element, LengthsOf(element).Low).Contains(index);

    private static Interval IndicesOf(Quad element, long length)
    {
        var first = element.Left.Type.Element!.FirstIndex;
        return new(first, first + length - 1);
    }

    // No array is empty.
    private Interval LengthsOf(Quad element)
    {
        if (element.Left.Type.Element!.Length is { } length)
            return Interval.Exactly(length);
        return new Interval(1, int.MaxValue).Intersect(_program?.LengthsAt(element.Left) ?? Interval.AnyInt);
    }

    private Span<Interval> OperandsOf(QuadId quad) => _ssa.Quads.PartOf(_operandRanges.AsSpan(), quad);

    private Interval[] InitialRanges()
    {
        var ranges = new Interval[_ssa.ValueCount];
        foreach (var value in _ssa.Values)
        {
            var isFromElsewhere = _ssa[value].Kind is ValueKind.Entry or ValueKind.Clobber;
            ranges[value] = isFromElsewhere ? RangeOfVariable(_ssa.VariableOf(value)) : RangeOfType(value);
        }

        return ranges;
    }

    // What is kept below a modulus, as a hash is, would look as if it wrapped once it was widened all the way.
    private void WidenUntilGuessesHold()
    {
        var remainders = new Interval(0, _loopPhis.Count > 0 ? Landmarks.GreatestModulusIn(_ssa.Routine) - 1 : -1);
        Interval LimitsOf(ValueId phi) => remainders.Contains(_incoming[phi]) ? RangeOfType(phi).Intersect(remainders) : RangeOfType(phi);

        Array.Fill(_guessed, Interval.Empty);
        Walk();
        for (var walks = 1; _loopPhis.Exists(HasOutgrownGuess); walks++)
        {
            foreach (var phi in _loopPhis)
            {
                if (walks >= MaxWalks)
                    _guessed[phi] = RangeOfType(phi);
                else if (HasOutgrownGuess(phi))
                    _guessed[phi] = _assumed[phi].Widen(_incoming[phi], LimitsOf(phi));
            }

            Walk();
        }
    }

    // Widening overshoots. But what came round in the last walk is true, so one more walk from that gains back the bounds.
    private void NarrowGuesses()
    {
        if (_loopPhis.Count == 0)
            return;

        foreach (var phi in _loopPhis)
            _guessed[phi] = _incoming[phi];
        Walk();
    }

    private bool HasOutgrownGuess(ValueId phi) => !_assumed[phi].Contains(_incoming[phi]);

    private void Walk()
    {
        Array.Fill(_incoming, Interval.Empty);
        foreach (var (block, isEntering) in _ssa.Dominators.Tour)
        {
            if (isEntering)
            {
                _ranges.Enter();
                VisitBlock(block);
            }
            else
            {
                _ranges.Leave();
            }
        }
    }

    private void VisitBlock(int block)
    {
        if (_graph.Predecessors(block) is [var onlyPredecessor])
            AssumeEdge(onlyPredecessor, block);

        foreach (var phi in _ssa.PhisOf(block))
        {
            _assumed[phi] = _incoming[phi].Union(_guessed[phi]);
            _ranges[phi] = _assumed[phi];
        }

        foreach (var id in _ssa.Quads.In(block))
            VisitQuad(id);

        if (_ssa.InputsFrom(block).IsEmpty)
            return;
        foreach (var successor in _graph.Successors(block))
            FeedPhis(block, successor);
    }

    private void VisitQuad(QuadId id)
    {
        var quad = _ssa.Quads[id];
        var operands = OperandsOf(id);
        for (var position = 0; position < operands.Length; position++)
            operands[position] = RangeOf(id, position);

        // Past its check an index is valid, unless a handler takes over.
        if (quad is { Opcode: Opcode.Element, IsChecked: true, Handler: Quad.NoBlock })
            Constrain(_ssa.OperandsOf(id)[1], operands[1].Intersect(IndicesOf(quad, LengthsOf(quad).High)));

        var result = _ssa.ResultOf(id);
        if (result.Exists && quad.Result!.Type.IsInteger)
            _ranges[result] = ResultOf(id);
    }

    private void FeedPhis(int from, int to)
    {
        _ranges.Enter();
        AssumeEdge(from, to);
        foreach (var index in _ssa.InputsFrom(from))
        {
            var input = _ssa.PhiInputs[index];
            if (input.To == to)
                _incoming[input.Phi] = _incoming[input.Phi].Union(RangeOf(input.Value));
        }

        _ranges.Leave();
    }

    // Uses what the branch that ends one block has shown, if control goes on to the other.
    private void AssumeEdge(int from, int to)
    {
        var id = _ssa.Quads.In(from).Last;
        var branch = _ssa.Quads[id];
        if (branch.Opcode != Opcode.Branch || !branch.Left.Type.IsInteger || branch.Target == branch.Otherwise)
            return;

        var relation = to == branch.Target ? branch.Relation : branch.Relation.Negated();
        var left = OperandOf(id, 0);
        var right = OperandOf(id, 1);
        Constrain(_ssa.OperandsOf(id)[0], left.Where(relation, right));
        Constrain(_ssa.OperandsOf(id)[1], right.Where(relation.Mirrored(), left));
    }

    // An empty range means that control cannot get here. Any range will do then, so the old one stays.
    private void Constrain(ValueId value, Interval range)
    {
        if (value.Exists && !range.IsEmpty)
            _ranges[value] = range;
    }

    private Interval RangeOf(QuadId quad, int index)
    {
        var operand = _ssa.Quads[quad].Operands[index];
        if (operand is Constant { Type.IsInteger: true } constant)
            return Interval.Exactly(constant.Integer);

        var value = _ssa.OperandsOf(quad)[index];
        if (value.Exists)
            return RangeOf(value);

        // What a routine assigns to its private variables is no fact of the program, so one that SSA gave up on may be anything.
        var slot = _ssa.Tracked.SlotOf(operand);
        var isPrivate = slot.Exists && _ssa.Tracked.IsPrivate(slot);
        return operand is Variable untracked && !isPrivate ? RangeOfVariable(untracked) : Interval.Of(operand.Type);
    }

    private Interval RangeOfVariable(Variable variable) =>
        _program is not null && variable.Type.Kind == TypeKind.Int ? _program.ValuesOf(variable) : Interval.Of(variable.Type);

    private Interval RangeOf(ValueId value) => _ssa.IsInitialZero(value) ? Interval.Exactly(0) : _ranges[value];

    private Interval RangeOfType(ValueId value) => Interval.Of(_ssa.VariableOf(value).Type);
}

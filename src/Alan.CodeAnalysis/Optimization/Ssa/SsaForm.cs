using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Static single assignment as a layer over the quads, which themselves keep the source's variables. It says which
/// value each operand reads, so passes work sparsely, yet nothing has to be translated back for a listing.
/// Quads are numbered through all blocks, values from 0; the first values are those at the entry, in the order of the slots.
/// </summary>
internal sealed class SsaForm
{
    /// <summary>The value of an operand that is no followed variable, or that is in an unreachable block.</summary>
    public const int None = -1;

    private readonly int[] _firstQuad, _firstOperand, _operandValues, _operandSlots, _resultSlots;
    private readonly ulong[] _reads, _writes;
    private readonly (int First, int Count)[] _defined, _alsoRead;
    private readonly List<int> _alsoReadValues = [];
    private readonly Adjacency _phis, _inputs, _outputs;
    private Adjacency? _users;

    public SsaForm(Routine routine, Effects effects)
    {
        (Routine, Tracked, Dominators) = (routine, new(routine, effects), new(routine.Graph));
        Quads = [.. routine.Quads];
        (_firstQuad, _firstOperand, BlockOf) =
            (new int[routine.Blocks.Length + 1], new int[Quads.Length + 1], new int[Quads.Length]);
        for (var block = 0; block < routine.Blocks.Length; block++)
        {
            _firstQuad[block + 1] = _firstQuad[block] + routine.Blocks[block].Quads.Length;
            BlockOf.AsSpan(_firstQuad[block].._firstQuad[block + 1]).Fill(block);
        }

        (_resultSlots, _reads, _writes) = (new int[Quads.Length], new ulong[Quads.Length], new ulong[Quads.Length]);
        var slots = new List<int>(2 * Quads.Length);
        for (var number = 0; number < Quads.Length; number++)
        {
            var quad = Quads[number];
            foreach (var operand in quad.Operands)
                slots.Add(Tracked.SlotOf(operand));
            (_firstOperand[number + 1], _resultSlots[number]) = (slots.Count, Tracked.SlotOf(quad.Result));
            (_reads[number], _writes[number]) = (Tracked.Touched(quad, writes: false), Tracked.Touched(quad, writes: true));
        }

        (_operandSlots, _operandValues) = ([.. slots], new int[slots.Count]);
        Array.Fill(_operandValues, None);
        (_defined, _alsoRead) = (new (int, int)[Quads.Length], new (int, int)[Quads.Length]);
        Values = new(Tracked.Variables.Length + Quads.Length);
        for (var slot = 0; slot < Tracked.Variables.Length; slot++)
            Values.Add(new(ValueKind.Entry, slot, 0));

        IsFollowed = PhiPlacement.Place(this);
        _phis = new(
            routine.Blocks.Length,
            [.. Enumerable.Range(Tracked.Variables.Length, Values.Count - Tracked.Variables.Length)
                .Select(phi => (Values[phi].Site, phi))]);
        Rename();
        _inputs = new(Values.Count, [.. PhiInputs.Select((input, index) => (input.Phi, index))]);
        _outputs = new(routine.Blocks.Length, [.. PhiInputs.Select((input, index) => (input.Predecessor, index))]);
    }

    public Routine Routine { get; }

    public TrackedVariables Tracked { get; }

    public DominatorTree Dominators { get; }

    public Quad[] Quads { get; }

    public int[] BlockOf { get; }

    public List<SsaValue> Values { get; }

    public List<PhiInput> PhiInputs { get; } = [];

    /// <summary>For each slot, whether it has values. One whose phis would have been too many has none.</summary>
    public bool[] IsFollowed { get; }

    public (int First, int End) QuadsOf(int block) => (_firstQuad[block], _firstQuad[block + 1]);

    public ReadOnlySpan<int> PhisOf(int block) => _phis[block];

    /// <summary>The indices in <see cref="PhiInputs"/> of a phi's inputs.</summary>
    public ReadOnlySpan<int> InputsOf(int phi) => _inputs[phi];

    /// <summary>The indices in <see cref="PhiInputs"/> of what a block gives to the phis of its successors.</summary>
    public ReadOnlySpan<int> OutputsOf(int block) => _outputs[block];

    /// <summary>The value that each operand of a quad reads.</summary>
    public ReadOnlySpan<int> OperandsOf(int quad) => _operandValues.AsSpan(_firstOperand[quad].._firstOperand[quad + 1]);

    public ReadOnlySpan<int> OperandSlotsOf(int quad) => _operandSlots.AsSpan(_firstOperand[quad].._firstOperand[quad + 1]);

    public int ResultSlotOf(int quad) => _resultSlots[quad];

    /// <summary>The slots that a quad may read, or write, without naming them.</summary>
    public ulong TouchedBy(int quad, bool writes) => writes ? _writes[quad] : _reads[quad];

    /// <summary>The values that a quad may read without naming them.</summary>
    public ReadOnlySpan<int> AlsoReadBy(int quad) =>
        CollectionsMarshal.AsSpan(_alsoReadValues).Slice(_alsoRead[quad].First, _alsoRead[quad].Count);

    /// <summary>The values that a quad makes, which are consecutive: its clobbers, and last its result.</summary>
    public (int First, int End) DefinedBy(int quad) => (_defined[quad].First, _defined[quad].First + _defined[quad].Count);

    public int ResultOf(int quad) =>
        DefinedBy(quad) is var (first, end) && end > first && Values[end - 1].Kind == ValueKind.Result ? end - 1 : None;

    public Variable VariableOf(int value) => Tracked.Variables[Values[value].Slot];

    /// <summary>Who reads a value: a quad by its number, or a phi by the complement of the input's index.</summary>
    public ReadOnlySpan<int> UsersOf(int value) => (_users ??= FindUsers())[value];

    /// <summary>
    /// Visits the reachable quads down the dominator tree. <paramref name="current"/> holds each variable's value just
    /// before the quad.
    /// </summary>
    public IEnumerable<int> Walk(out ScopedArray<int> current)
    {
        current = new([.. Enumerable.Range(0, Tracked.Variables.Length)]);
        return Walk(current, _ => { });
    }

    private IEnumerable<int> Walk(ScopedArray<int> current, Action<int> atEndOfBlock)
    {
        foreach (var (block, isEntering) in Dominators.Tour)
        {
            if (!isEntering)
            {
                current.Leave();
                continue;
            }

            current.Enter();
            foreach (var phi in _phis[block])
                current[Values[phi].Slot] = phi;
            for (var quad = _firstQuad[block]; quad < _firstQuad[block + 1]; quad++)
            {
                yield return quad;
                for (var (value, end) = DefinedBy(quad); value < end; value++)
                    current[Values[value].Slot] = value;
            }

            atEndOfBlock(block);
        }
    }

    private void Rename()
    {
        var current = new ScopedArray<int>([.. Enumerable.Range(0, Tracked.Variables.Length)]);
        void FeedPhis(int block)
        {
            foreach (var successor in Routine.Graph.Successors(block))
            {
                foreach (var phi in _phis[successor])
                    PhiInputs.Add(new(phi, block, current[Values[phi].Slot]));
            }
        }

        foreach (var quad in Walk(current, FeedPhis))
        {
            for (var i = _firstOperand[quad]; i < _firstOperand[quad + 1]; i++)
                _operandValues[i] = _operandSlots[i] >= 0 && IsFollowed[_operandSlots[i]] ? current[_operandSlots[i]] : None;

            var (firstRead, firstDefined) = (_alsoReadValues.Count, Values.Count);
            foreach (var slot in new Bits(_reads[quad]))
                _alsoReadValues.Add(current[slot]);
            foreach (var slot in new Bits(_writes[quad]))
                Values.Add(new(ValueKind.Clobber, slot, quad, current[slot]));
            if (_resultSlots[quad] >= 0 && IsFollowed[_resultSlots[quad]])
                Values.Add(new(ValueKind.Result, _resultSlots[quad], quad));
            (_alsoRead[quad], _defined[quad]) =
                ((firstRead, _alsoReadValues.Count - firstRead), (firstDefined, Values.Count - firstDefined));
        }
    }

    private Adjacency FindUsers()
    {
        var uses = new List<(int, int)>(_operandValues.Length + PhiInputs.Count);
        for (var quad = 0; quad < Quads.Length; quad++)
        {
            foreach (var value in OperandsOf(quad))
            {
                if (value != None)
                    uses.Add((value, quad));
            }
        }

        uses.AddRange(PhiInputs.Select((input, index) => (input.Value, ~index)));
        return new(Values.Count, uses);
    }
}

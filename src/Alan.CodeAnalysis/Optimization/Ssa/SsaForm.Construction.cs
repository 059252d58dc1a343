using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

// The classic two steps: place the phis, and then rename down the dominator tree.
internal sealed partial class SsaForm
{
    /// <summary>For each slot, whether its operands and results get values. One whose phis would have been too many does not.</summary>
    private readonly bool[] _isRenamed;

    public SsaForm(Routine routine, Effects effects)
    {
        Routine = routine;
        Tracked = new TrackedVariables(routine, effects);
        Quads = new QuadTable(routine, Tracked);
        Dominators = new DominatorTree(routine.Graph);

        _values = new List<SsaValue>(Tracked.Count + Quads.Count);
        foreach (var slot in Tracked.All)
            _values.Add(SsaValue.Entry(slot));

        _isRenamed = PhiPlacement.Place(this, _values);
        _phisOfBlock = GroupPhisByBlock();

        _operandValues = new ValueId[Quads.OperandCount];
        Array.Fill(_operandValues, ValueId.None);
        _hiddenValuesOfQuad = new (int, int)[Quads.Count];
        _definedByQuad = new IdRange<ValueId>[Quads.Count];
        Rename();

        _inputsOfPhi = GroupInputs(ValueCount, input => input.Phi);
        _inputsFromBlock = GroupInputs(routine.Blocks.Length, input => input.From);
    }

    private void Rename()
    {
        var walk = new SsaWalk(this);
        foreach (var quad in walk.Quads(afterBlock: block => FeedPhis(block, walk)))
        {
            RenameReads(quad, walk);
            DefineValues(quad, walk);
        }
    }

    private void RenameReads(QuadId quad, SsaWalk walk)
    {
        var slots = Quads.OperandSlotsOf(quad);
        var values = Quads.PartOf(_operandValues.AsSpan(), quad);
        for (var operand = 0; operand < slots.Length; operand++)
        {
            if (IsRenamed(slots[operand]))
                values[operand] = walk.CurrentValueOf(slots[operand]);
        }

        var start = _hiddenValues.Count;
        foreach (var slot in Quads.HiddenReadsOf(quad))
            _hiddenValues.Add(walk.CurrentValueOf(slot));
        _hiddenValuesOfQuad[quad] = (start, _hiddenValues.Count - start);
    }

    private void DefineValues(QuadId quad, SsaWalk walk)
    {
        var start = _values.Count;
        foreach (var slot in Quads.HiddenWritesOf(quad))
            _values.Add(SsaValue.Clobber(slot, quad, previous: walk.CurrentValueOf(slot)));

        var resultSlot = Quads.ResultSlotOf(quad);
        if (IsRenamed(resultSlot))
            _values.Add(SsaValue.Result(resultSlot, quad));
        _definedByQuad[quad] = new IdRange<ValueId>(start, _values.Count);
    }

    private void FeedPhis(int block, SsaWalk walk)
    {
        foreach (var successor in Routine.Graph.Successors(block))
        {
            foreach (var phi in PhisOf(successor))
                PhiInputs.Add(new PhiInput(phi, block, successor, walk.CurrentValueOf(this[phi].Slot)));
        }
    }

    private bool IsRenamed(Slot slot) => slot.Exists && _isRenamed[slot];

    // So far, all that follows the entry values is a phi.
    private Adjacency GroupPhisByBlock()
    {
        var phis = new List<(int Block, int Phi)>(ValueCount - Tracked.Count);
        foreach (var phi in new IdRange<ValueId>(Tracked.Count, ValueCount))
            phis.Add((this[phi].Block, phi));
        return new Adjacency(Routine.Blocks.Length, phis);
    }

    private Adjacency GroupInputs(int keyCount, Func<PhiInput, int> keyOf)
    {
        var inputs = new List<(int Key, int Input)>(PhiInputs.Count);
        for (var input = 0; input < PhiInputs.Count; input++)
            inputs.Add((keyOf(PhiInputs[input]), input));
        return new Adjacency(keyCount, inputs);
    }

    private Adjacency GroupQuadsByOperand()
    {
        var uses = new List<(int Value, int Quad)>(Quads.OperandCount);
        foreach (var quad in Quads.All)
        {
            foreach (var value in OperandsOf(quad))
            {
                if (value.Exists)
                    uses.Add((value, quad));
            }
        }

        return new Adjacency(ValueCount, uses);
    }
}

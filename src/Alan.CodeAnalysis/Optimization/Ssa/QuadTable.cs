using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The quads of a routine in one row, with the slots that each reads and writes.</summary>
/// <remarks>
/// A quad <i>names</i> its operands and its result. Its <i>hidden</i> reads and writes are those through a call, a
/// pointer or another name.
/// </remarks>
internal sealed class QuadTable
{
    private readonly Row[] _rows;

    /// <summary>The first quad of each block, and last the number of quads.</summary>
    private readonly int[] _blockStarts;

    /// <summary>The slots of all operands, quad after quad.</summary>
    private readonly List<Slot> _operandSlots;

    public QuadTable(Routine routine, TrackedVariables tracked)
    {
        _rows = new Row[routine.Size];
        _blockStarts = new int[routine.Blocks.Length + 1];
        _operandSlots = new List<Slot>(2 * _rows.Length);

        var count = 0;
        for (var block = 0; block < routine.Blocks.Length; block++)
        {
            foreach (var quad in routine.Blocks[block].Quads)
                _rows[count++] = AddRow(quad, block, tracked);
            _blockStarts[block + 1] = count;
        }
    }

    public int Count => _rows.Length;

    /// <summary>The number of operands of all quads together.</summary>
    public int OperandCount => _operandSlots.Count;

    public IdRange<QuadId> All => new(0, Count);

    public Quad this[QuadId id] => _rows[id].Quad;

    public IdRange<QuadId> In(int block) => new(_blockStarts[block], _blockStarts[block + 1]);

    public int BlockOf(QuadId id) => _rows[id].Block;

    public Slot ResultSlotOf(QuadId id) => _rows[id].ResultSlot;

    public ReadOnlySpan<Slot> OperandSlotsOf(QuadId id) => PartOf(CollectionsMarshal.AsSpan(_operandSlots), id);

    public SlotSet HiddenReadsOf(QuadId id) => _rows[id].HiddenReads;

    public SlotSet HiddenWritesOf(QuadId id) => _rows[id].HiddenWrites;

    /// <summary>A quad's part of a side table that has <see cref="OperandCount"/> entries.</summary>
    public Span<T> PartOf<T>(Span<T> table, QuadId id) => table.Slice(_rows[id].FirstOperand, this[id].Operands.Length);

    private Row AddRow(Quad quad, int block, TrackedVariables tracked)
    {
        var firstOperand = _operandSlots.Count;
        foreach (var operand in quad.Operands)
            _operandSlots.Add(tracked.SlotOf(operand));
        return new Row(quad, block, firstOperand, tracked.SlotOf(quad.Result), tracked.HiddenReads(quad), tracked.HiddenWrites(quad));
    }

    private readonly record struct Row(Quad Quad, int Block, int FirstOperand, Slot ResultSlot, SlotSet HiddenReads, SlotSet HiddenWrites);
}

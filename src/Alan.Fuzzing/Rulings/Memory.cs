using Alan.CodeAnalysis.Symbols;

namespace Alan.Fuzzing.Rulings;

/// <summary>
/// Reads and writes cells, and objects when the order of some operands matters: when one of them writes a cell that
/// another reads or writes.
/// </summary>
internal sealed class Memory
{
    private const string OrderMatters = "the order of evaluation matters";

    /// <summary>For each operation in progress, the time that its finished operands took.</summary>
    private readonly List<(long Start, long End)> _earlierOperands = [];

    /// <summary>Ticks at each access.</summary>
    public long Time { get; private set; }

    /// <summary>Cells that are older must not change, since a compiler might skip what is running.</summary>
    public long FrozenBefore { get; set; }

    public Cell NewCell(TypeSymbol? type) => new(++Time, type);

    /// <summary>Evaluates operands, one after the other, that another compiler might evaluate in any order.</summary>
    public object[] Unordered(int count, Func<int, object> evaluate)
    {
        var values = new object[count];
        var start = Time + 1;
        _earlierOperands.Add((start, start));
        try
        {
            for (var index = 0; index < count; index++)
            {
                _earlierOperands[^1] = (start, Time + 1);
                values[index] = evaluate(index);
            }
        }
        finally
        {
            _earlierOperands.RemoveAt(_earlierOperands.Count - 1);
        }

        return values;
    }

    /// <summary>The value of an array is an array of values.</summary>
    public object Read(Cell cell)
    {
        if (cell.Elements is { } elements)
            return Array.ConvertAll(elements, Read);

        RulingException.ThrowIf(cell.Value is null, "a variable is read before it is set");
        RulingException.ThrowIf(IsInEarlierOperand(cell.Writes), OrderMatters);
        cell.Reads.Add(++Time);
        return cell.Value;
    }

    public void Write(Cell cell, object value)
    {
        if (cell.Elements is { } elements)
        {
            foreach (var (element, part) in elements.Zip((object[])value))
                Write(element, part);
            return;
        }

        RulingException.ThrowIf(cell.IsLiteral, "a string literal is changed");
        RulingException.ThrowIf(cell.BornAt < FrozenBefore, "it matters whether an operand is skipped");
        RulingException.ThrowIf(IsInEarlierOperand(cell.Writes) || IsInEarlierOperand(cell.Reads), OrderMatters);
        cell.Writes.Add(++Time);
        cell.Value = value;
    }

    private bool IsInEarlierOperand(List<long> times)
    {
        foreach (var (start, end) in _earlierOperands)
        {
            if (start == end || times.Count == 0 || times[^1] < start)
                continue;

            var found = times.BinarySearch(start);
            var first = found >= 0 ? found : ~found;
            if (times[first] < end)
                return true;
        }

        return false;
    }
}

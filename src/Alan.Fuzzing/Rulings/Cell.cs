using Alan.CodeAnalysis.Symbols;

namespace Alan.Fuzzing.Rulings;

/// <summary>A variable or an element, with the times at which it was used. An array is a cell of cells.</summary>
internal sealed class Cell
{
    public Cell(long bornAt, TypeSymbol? type = null)
    {
        BornAt = bornAt;
        if (type?.Kind == TypeKind.Array)
        {
            RulingException.ThrowIf(type.Length > 100_000, "an array is very large");
            Elements = [.. Enumerable.Range(0, type.Length!.Value).Select(_ => new Cell(bornAt, type.Element))];
        }
    }

    public long BornAt { get; }

    /// <summary>An int (for a byte or a truth value too), a double, a string, or for a pointer a cell; null until it is set.</summary>
    public object? Value { get; set; }

    public Cell[]? Elements { get; }

    /// <summary>Whether it is a byte of a string literal.</summary>
    public bool IsLiteral { get; set; }

    public List<long> Reads { get; } = [];

    public List<long> Writes { get; } = [];

    public bool IsWrittenSince(long time)
    {
        if (Elements is not null)
            return Elements.Any(element => element.IsWrittenSince(time));
        return Writes.Count > 0 && Writes[^1] >= time;
    }
}

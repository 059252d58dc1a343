using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

/// <summary>The memory, the word size and the step budget of one run.</summary>
internal sealed class Machine(StudentCompiler compiler)
{
    public const long Garbage = 0x5B;

    private const int MostSteps = 2_000_000;
    private const int CellsInStep = 16;

    private readonly Dictionary<Literal, long[]> _literals = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, long[]> _pool = [];
    private readonly HashSet<long[]> _readOnly = [];
    private long _steps;

    public void Step(long count = 1)
    {
        _steps += count;
        Require(_steps <= MostSteps, "too many steps");
    }

    /// <summary>Charges for bulk work, so that the step limit bounds memory and output too.</summary>
    public void Touch(long cells) => Step(cells / CellsInStep);

    public Place Allocate(long length)
    {
        Touch(length);
        var cells = new long[length];
        if (compiler.Takes(Liberty.GarbageInFreshVariables))
            Array.Fill(cells, Garbage + _steps % 31);

        return new Place(cells);
    }

    public Place Locate(Literal literal)
    {
        if (compiler.Takes(Liberty.FreshLiterals) || !_literals.TryGetValue(literal, out var cells))
        {
            cells = Emit(literal.Text);
            _literals[literal] = cells;
        }

        return new Place(cells);
    }

    public bool IsInside(Place place)
    {
        var isInside = place.Index >= 0 && place.Index < place.Cells.Length;
        Require(isInside || compiler.Takes(Liberty.NoIndexChecks), "outside the array");
        return isInside;
    }

    // The garbage varies with the address, so that a search for a zero ends.
    public long Load(Place place) => IsInside(place) ? place.Cells[place.Index] : place.Index & 0x1F;

    public void Store(Place place, long value)
    {
        Require(_readOnly.Count == 0 || !_readOnly.Contains(place.Cells), "literal written");
        if (IsInside(place))
            place.Cells[place.Index] = value;
    }

    public long Fit(long value, DataType type)
    {
        if (type.IsByte)
            return value & 0xFF;
        if (compiler.Takes(Liberty.Int16))
            return (short)value;

        return compiler.Takes(Liberty.Int64) ? value : (int)value;
    }

    private long[] Emit(string text)
    {
        if (compiler.Takes(Liberty.SharedLiterals) && _pool.TryGetValue(text, out var shared))
            return shared;

        Touch(text.Length);
        var cells = new long[text.Length + 1];
        for (var index = 0; index < text.Length; index++)
        {
            if (text[index] == '\0' && compiler.Bug == Bug.CodeLiteralEndsAtZero)
                break;

            cells[index] = text[index] & 0xFF;
        }

        _pool[text] = cells;
        if (compiler.Takes(Liberty.ReadOnlyLiterals))
            _readOnly.Add(cells);

        return cells;
    }
}

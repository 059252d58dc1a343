namespace Alan.Fuzzing.Generation;

// Names are few, so that they are reused and hidden. Many are traps for a lexer or an assembler.
internal sealed partial class Generator
{
    private static readonly string[] VariableNames =
    [
        "a", "b", "c", "n", "x", "y", "z", "A", "B", "N", "X", "x2", "y2k", "count", "Count", "total", "tmp", "result", "entry",
        "iffy", "integer", "bytes", "elsewhere", "returned", "whiles", "If", "INT", "True", "eax", "sp", "next_one", "x_", "a_1_b",
    ];

    private static readonly string[] RoutineNames =
    [
        "f", "g", "h", "p", "q", "f", "g", "h", "F", "G", "step", "visit", "helper", "main", "add", "mov", "write", "printf", "exit",
        "procs", "do_it", "f_g", "f2",
    ];

    /// <summary>Those that a program can do without.</summary>
    private static readonly string[] HideableLibraryNames = ["strlen", "strcmp", "strcat", "readChar"];

    /// <summary>A library routine that this program does not call, and whose name it may take.</summary>
    private readonly string? _hiddenLibraryName;

    private int _serial;

    private string? ChooseLibraryNameToHide()
    {
        var mayHide = Has(Features.Bytes) && (_course.LibraryMayBeHidden || !_isPortable);
        return mayHide && _dice.Chance(15) ? _dice.Pick(HideableLibraryNames) : null;
    }

    private Routine NewMain() => new(_dice.Pick("main", "main", "test", "Main1", "hello"), null);

    /// <summary>A name that nothing else has, or will have.</summary>
    private string UniqueName(string prefix) => $"{prefix}{++_serial}";

    private string LongName(int ending) => Has(Features.LongNames)
        ? $"aNameSoLongThatAFixedBufferWouldLoseItsLastDigitWhichAloneTellsIt{ending}"
        : $"aLongNameThatDiffersOnlyAtEnd{ending}";

    /// <summary>A name for something that a routine declares.</summary>
    /// <param name="owner">That routine.</param>
    /// <param name="taken">The names of its scope.</param>
    /// <param name="isRoutine">Whether it is a routine that needs the name.</param>
    private string NewName(Routine owner, IEnumerable<string> taken, bool isRoutine)
    {
        var barred = taken.Concat(_language.Keywords).ToHashSet();
        if (_isPortable)
            barred.UnionWith([owner.Name, owner.Chain.Last().Name]);
        if (_isPortable && isRoutine && !_course.RoutinesMayHide)
            barred.UnionWith(_scopes.Names);

        // Once a scope has one long name, it is likely to get the other.
        var hasLongName = barred.Contains(LongName(1));
        var longName = LongName(hasLongName ? 2 : 1);
        var longNameWeight = hasLongName ? 40 : 2;
        while (true)
        {
            var name = _dice.Draw(
                (50, () => _dice.Pick(isRoutine ? RoutineNames : VariableNames)),
                (When(!isRoutine, longNameWeight), () => longName),
                (4, () => _dice.Pick(isRoutine ? VariableNames : RoutineNames)),
                (isRoutine ? 10 : 30, () => _dice.PickOrDefault(_scopes.Names.Intersect(VariableNames.Concat(RoutineNames)))),
                (isRoutine ? 40 : 4, () => _hiddenLibraryName));
            if (!barred.Contains(name) && (Has(Features.Underscores) || !name.Contains('_')))
                return name;
        }
    }
}

using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.Fuzzing.Generation.Dialects;
using Alan.Fuzzing.Rulings;

namespace Alan.Fuzzing.Generation;

/// <summary>
/// Makes random programs that are valid, that end, and that show their state in their output.
/// <para>
/// A <i>portable</i> program keeps to what the original course defines. The generator aims at that: it sets every
/// variable, tracks the interval of every number, and keeps calls that have effects apart from other operands. The
/// <see cref="Referee"/> has the last word. Any other program leans on every ruling, and may end in a run-time error.
/// </para>
/// </summary>
internal sealed partial class Generator
{
    private static readonly RunLimits TrialLimits = new() { MaxSteps = 300_000, MaxOutputBytes = 1 << 16 };
    private static readonly Engine Trial = Engine.Reference with { Limits = TrialLimits };

    private static readonly Interval[] PortableCells = [new(0, 99), new(0, 999), new(-20, 79), new(-99, 99), new(-500, 499)];

    private readonly Language _language;
    private readonly Course _course;
    private readonly Dice _dice;
    private readonly Dialect _dialect;
    private readonly bool _isPortable;

    /// <summary>How often, in a hundred, an index or a divisor is left to chance.</summary>
    private readonly int _risk;

    /// <summary>What every int variable of a portable program holds. It is one for all, since any two may be aliases.</summary>
    private readonly Interval _cell;

    private readonly Scopes _scopes = new();
    private readonly List<string> _input = [];
    private Frame _frame;
    private int _routinesLeft;

    private Generator(Language language, Dice dice, bool isPortable)
    {
        _language = language;
        _course = Course.Of(language);
        _dice = dice;
        _dialect = Dialect.Of(language, dice);
        _isPortable = isPortable;
        _risk = isPortable ? 0 : dice.Pick(0, 0, 2, 8);
        _cell = isPortable ? dice.Pick(PortableCells) : Interval.AnyInt;
        _routinesLeft = dice.Between(2, 6);
        _hiddenLibraryName = ChooseLibraryNameToHide();
        _frame = new(NewMain());
    }

    public static TestProgram Generate(Language language, int seed, bool isPortable)
    {
        var dice = new Dice(seed);
        while (true)
        {
            var program = new Generator(language, dice, isPortable).Write();
            if (IsSuitable(program, isPortable))
                return program;
        }
    }

    /// <summary>A small program that is right but for one mistake.</summary>
    public static TestProgram Generate(Language language, int seed, Mistake mistake)
    {
        var dice = new Dice(seed);
        var generator = new Generator(language, dice, isPortable: true)
        {
            _routinesLeft = dice.Between(0, 2),
            _unplanted = mistake,
        };
        return generator.ProgramOf(generator.Define(generator._frame.Routine), mistake.Ending);
    }

    /// <summary>A program that holds a mistake and nothing else.</summary>
    public static TestProgram Around(Language language, Mistake mistake)
    {
        var generator = new Generator(language, new(0), isPortable: true);
        var main = new Definition(new("main", null));
        Plant(mistake, main, position: 0, statement => statement);
        return generator.ProgramOf(main, mistake.Ending);
    }

    private static bool IsSuitable(TestProgram program, bool isPortable)
    {
        // Another draw would hide this fault, whether it is the generator's or the compiler's.
        var compilation = program.Compile();
        if (compilation.GetDiagnostics().FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
            throw new InvalidOperationException($"A generated program is refused: {error}\n{program.Source}");
        return isPortable ? Referee.FindRuling(program) is null : Trial.Run(program).Status != Outcome.Endless;
    }

    private static int When(bool condition, int weight) => condition ? weight : 0;

    private bool Has(Features features) => _dialect.Features.HasFlag(features);

    private int When(Features features, int weight) => When(Has(features), weight);

    private TestProgram Write()
    {
        var plain = ProgramOf(Define(_frame.Routine), []);
        return plain with { Source = new Surface(_dice, _dialect).Vary(plain.Parse(), _course) };
    }

    private TestProgram ProgramOf(Definition main, IEnumerable<string> ending)
    {
        static string TextOf(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));
        return new(_language, TextOf([.. _dialect.DefineMain(main), .. ending]), TextOf(_input));
    }
}

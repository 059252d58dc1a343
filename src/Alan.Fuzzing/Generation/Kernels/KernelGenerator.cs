using Alan.CodeAnalysis;
using Alan.Fuzzing.Generation.Dialects;

namespace Alan.Fuzzing.Generation.Kernels;

/// <summary>
/// Makes programs of the loops that <c>-O</c> reshapes, which the <see cref="Generator"/> would write too seldom: sweeps, sorts,
/// searches and products of matrices. Their arrays may be aliases, their sizes come from the input, and some go out of bounds.
/// </summary>
internal sealed partial class KernelGenerator
{
    private const int Length = 400;

    /// <summary>The side of a grid, and of the largest matrix that a flat array holds.</summary>
    private const int Side = 20;

    /// <summary>How far an index may lie from its counter. A sweep keeps so far from both ends of an array.</summary>
    private const int Reach = 70;

    private static readonly string[] Arrays = ["xs", "ys", "zs"];
    private static readonly string[] Grids = ["left", "right"];
    private static readonly string[] Parameters = ["ps", "qs"];

    private readonly Dice _dice;
    private readonly Dialect _dialect;
    private readonly Scalar _cell;
    private readonly bool _takesRisks;
    private readonly Routine _main = new("main", null);

    private KernelGenerator(Language language, int seed)
    {
        _dice = new(seed);
        _dialect = Dialect.Of(language, _dice);
        _cell = _dice.Pick(Scalar.Int, Scalar.Int, _dialect.Features.HasFlag(Features.Bytes) ? Scalar.Byte : Scalar.Real);
        _takesRisks = _dice.Chance(30);
    }

    private bool HasGrids => _dialect.Features.HasFlag(Features.Matrices);

    public static bool Serves(Language language) => Dialect.Of(language, new(0)).Features.HasFlag(Features.Arrays);

    public static TestProgram Generate(Language language, int seed)
    {
        var generator = new KernelGenerator(language, seed);
        var lines = generator._dialect.DefineMain(generator.DefineMain());
        var input = Enumerable.Range(0, Side).Select(_ => $"{generator.AnySize()}\n");
        return new(language, string.Concat(lines.Select(line => line + "\n")), string.Concat(input));
    }

    // Mostly near the length of a vector.
    private int AnySize() => _dice.Pick(0, 1, 7, 8, 9, 32, _dice.Between(0, Reach));

    private Definition DefineMain()
    {
        var main = new Definition(_main);
        Declare(main, new(_cell, Length), Arrays);
        Declare(main, new(_cell, Side, Side), HasGrids ? Grids : []);
        Declare(main, new(Scalar.Int, Side), "sizes");
        Declare(main, Shape.Int, "seed", "row", "at");
        Declare(main, new(_cell), "last");

        main.Statements.AddRange(Count("at", Number(0), Number(Side), _dialect.ReadInt(Cell("sizes", Name("at")).Text)));
        main.Statements.Add(Assign("seed", Number(_dice.Between(1, 999))));
        var modulus = _dice.Pick(2, 5, 100, 9973);
        main.Statements.AddRange(ForEveryCell(cell => [NextSeed(), Randomize(cell, modulus)]));
        for (var number = _dice.Between(2, 4); number > 0; number--)
            AddKernel(main, new($"kernel{number}", _main));
        main.Statements.AddRange(ForEveryCell(cell => _dialect.Print(_cell, cell)));
        return main;
    }

    private void AddKernel(Definition main, Routine routine)
    {
        var array = new Shape(_cell, Length, IsOpen: _dialect.Features.HasFlag(Features.Bytes));
        routine.Parameters.AddRange(Parameters.Select(name => new Slot(name, array, routine, level: 1) { Mode = Mode.Reference }));
        routine.Parameters.AddRange(((string[])["n", "d"]).Select(name => new Slot(name, Shape.Int, routine, level: 1)));

        var definition = new Definition(routine);
        Declare(definition, Shape.Int, "i", "j", "k");
        Declare(definition, new(_cell), "held");
        definition.Statements.AddRange(_dice.Draw((6, Sweep), (4, Sort), (2, Search), (4, Product), (1, () => Halving(routine))));
        main.Routines.AddRange(_dialect.Define(definition));

        var areApart = _dice.Chance(60);
        for (var calls = _dice.Between(1, 3); calls > 0; calls--)
        {
            var first = _dice.Pick(Arrays);
            var second = _dice.Pick([.. Arrays.Where(other => other != first || !areApart)]);
            main.Statements.Add(_dialect.Call(routine.Name, first, second, Size().Text, Size().Text));
        }
    }

    private void Declare(Definition definition, Shape shape, params string[] names)
    {
        foreach (var name in names)
            definition.Variables.AddRange(_dialect.Declare([new(name, shape, definition.Routine, level: 0)]));
    }

    private List<Statement> ForEveryCell(Func<Term, List<Statement>> write)
    {
        var flat = Count("at", Number(0), Number(Length), [.. Arrays.SelectMany(array => write(Cell(array, Name("at"))))]);
        if (!HasGrids)
            return flat;
        var row = Count("at", Number(0), Number(Side), [.. Grids.SelectMany(grid => write(Cell(grid, Name("row"), Name("at"))))]);
        return [.. flat, .. Count("row", Number(0), Number(Side), row)];
    }

    private Simple NextSeed() => Assign("seed", Modulo(Plus(Times(Name("seed"), Number(1103)), Number(12345)), 1000003));

    // Nothing makes a real of an int, so reals are made from one another.
    private Statement Randomize(Term cell, int modulus)
    {
        var number = Modulo(Name("seed"), modulus);
        if (_cell != Scalar.Real)
            return Assign(cell, _cell == Scalar.Byte ? new($"shrink({number})") : number);

        var isEven = _dialect.Compare(Modulo(number, 2), Operator.Equal, Number(0));
        var last = Name("last");
        List<Statement> Drift(string amount) => [Assign(last, Plus(Times(last, new("0.7")), new(amount))), Assign(cell, last)];
        return If(isEven, Drift("0.1"), Drift("1.3"));
    }
}

using Alan.CodeAnalysis;

namespace Alan.Fuzzing.Generation;

/// <summary>
/// Makes random programs that are valid and terminate, and that end by printing a checksum of their state.
/// Loops count to a small bound, and every routine that calls another spends from one budget of fuel.
/// <para>
/// A <i>portable</i> program keeps to what the original course defines: each int variable is set before it is read and
/// stays from 0 to 99, no value leaves 16 bits, nothing negative is divided, nothing fails, and a function is
/// called only as the whole of an assigned value. Otherwise it leans on every ruling, and may end in a run-time error.
/// </para>
/// </summary>
internal sealed partial class Generator
{
    private const string Fuel = "fuel", Checksum = "sum";

    private readonly Random _random;
    private readonly Dialect _dialect;
    private readonly bool _isPortable;

    /// <summary>How often, in a hundred, an index or a divisor is left to chance.</summary>
    private readonly int _risk;
    private readonly List<Slot> _visible = [];
    private readonly List<Signature> _callable = [];
    private readonly List<string> _input = [];
    private Frame _frame;
    private int _names, _depth, _routinesLeft;

    private Generator(Language language, int seed, bool isPortable)
    {
        _random = new(seed);
        (_dialect, _isPortable) = (Dialect.Of(language, _random), isPortable);
        _risk = isPortable ? 0 : Pick(0, 0, 2, 8);
        _routinesLeft = _random.Next(1, isPortable ? 4 : 7);
        _frame = new(new("main", [], null, null), MayCall: true);
    }

    public static TestProgram Generate(Language language, int seed, bool isPortable)
    {
        var generator = new Generator(language, seed, isPortable);
        var lines = generator._dialect.Program(generator.Main(), Checksum);
        return new(
            language,
            string.Concat(lines.Select(line => line + "\n")),
            string.Concat(generator._input.Select(line => line + "\n")));
    }

    private bool Has(Features features) => _dialect.Features.HasFlag(features);

    private bool Chance(int percent) => _random.Next(100) < percent;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private T? PickOrDefault<T>(IEnumerable<T> choices) =>
        choices.ToList() is { Count: > 0 } all ? all[_random.Next(all.Count)] : default;

    private string NewName(string prefix) => $"{prefix}{++_names}";

    private Parts Main()
    {
        var parts = Body(_frame, statements: _random.Next(6, 14));
        parts.Variables.InsertRange(0, [new(Fuel, Shape.Int, 0), new(Checksum, Shape.Int, 0)]);
        parts.Statements.InsertRange(0, [_dialect.Assign(Fuel, $"{_random.Next(5, 40)}"), _dialect.Assign(Checksum, "0")]);
        return parts;
    }

    private Parts Body(Frame frame, int statements)
    {
        var (outer, visible, callable, recent) = (_frame, _visible.Count, _callable.Count, _recent);
        (_frame, _recent) = (frame, []);
        _depth++;
        var isMain = frame.Signature.Parent is null;
        _visible.AddRange(frame.Signature.Parameters);
        List<Slot> variables =
            [NewVariable(Shape.Int),
                .. Enumerable.Range(0, _random.Next(isMain ? 2 : 0, isMain ? 7 : 4)).Select(_ => NewVariable(AnyShape()))];
        var (announced, routines) = NestedRoutines(isMain);

        var code = Initialize(variables, isMain);
        var work = Statements(statements, nesting: 0);
        work.AddRange(variables.Concat(frame.Signature.Parameters).Where(_ => Chance(isMain ? 85 : 40)).SelectMany(Observe));
        code.AddRange(isMain || !frame.MayCall
            ? work
            : _dialect.If(_dialect.Compare(Fuel, ">", "0"), [_dialect.Assign(Fuel, $"{Fuel} - 1"), .. work], null));

        // The result is outside the test of the fuel, so it calls nothing.
        (_frame, _recent) = (frame with { MayCall = false }, []);
        var result = frame.Signature.Result is { } shape ? Storable(shape, 2) : null;
        _visible.RemoveRange(visible, _visible.Count - visible);
        _callable.RemoveRange(callable, _callable.Count - callable);
        (_frame, _recent) = (outer, recent);
        _depth--;
        return new(frame.Signature, [.. variables, .. frame.Counters], announced, routines, code, result);
    }

    private (List<Signature> Announced, List<string> Lines) NestedRoutines(bool isMain)
    {
        var count = _frame.MayCall ? Math.Min(_routinesLeft, isMain ? _random.Next(1, 4) : Pick(0, 1, 1, 2)) : 0;
        _routinesLeft -= count;
        var signatures = Enumerable.Range(0, count).Select(_ => NewSignature()).ToList();
        var announced = Has(Features.ForwardCalls) && Chance(40) ? signatures : [];
        _callable.AddRange(announced);

        var lines = new List<string>();
        foreach (var signature in signatures)
        {
            _callable.AddRange(announced.Count == 0 ? [signature] : []);
            lines.AddRange(_dialect.Routine(Body(new(signature, MayCall: Chance(70)), _random.Next(2, 7))));
        }

        return (announced, lines);
    }

    private Signature NewSignature()
    {
        var parameters = Enumerable.Range(0, Pick(0, 1, 2, 2, 3, 3, 6)).Select(_ =>
        {
            // Arrays are passed with the shape of one that is in sight, so that there is an argument.
            var shape = Chance(25) && PickOrDefault(_visible.Where(slot => slot.Shape.Length > 0)) is { } array ? array.Shape
                : Chance(60) ? Shape.Int
                : AnyShape(arrays: false);
            var mode = shape.IsPointer || !Has(Features.References) ? Mode.Value
                : Has(Features.Rich) ? Pick(Mode.Value, Mode.Value, Mode.Reference, Mode.Reference, Mode.ValueResult, Mode.Constant)
                : shape.Length > 0 || Chance(45) ? Mode.Reference : Mode.Value;
            if (shape.Length > 0 && Has(Features.Bytes) && (!Has(Features.Matrices) || Chance(60)))
                shape = shape with { IsOpen = true, Length = 2 };
            return new Slot(
                NewName("p"),
                shape,
                _depth + 1,
                _isPortable && mode == Mode.ValueResult ? Mode.Reference : mode,
                mode != Mode.Constant);
        });
        var result = Chance(40) ? null : Chance(70) ? Shape.Int : AnyShape(arrays: Has(Features.Rich)) with { IsPointer = false };
        return new(NewName("f"), [.. parameters], result, _frame.Signature);
    }

    private Scalar AnyScalar() => Pick(Scalar.Int, Scalar.Int, Scalar.Int, Scalar.Byte, Scalar.Bool, Scalar.Real, Scalar.Real, Scalar.String) is var scalar && scalar switch
    {
        Scalar.Byte => Has(Features.Bytes) || Has(Features.Rich),
        Scalar.Bool => Has(Features.TruthValues),
        Scalar.Real or Scalar.String => Has(Features.Rich) && !_isPortable,
        _ => true,
    } ? scalar : Scalar.Int;

    private Shape AnyShape(bool arrays = true)
    {
        var length = arrays && Has(Features.Arrays) && Chance(30) ? _random.Next(2, 6) : 0;
        var isPointer = Has(Features.Rich) && !_isPortable && Chance(20);
        return new(
            isPointer ? Scalar.Int : AnyScalar(),
            length,
            length > 0 && Has(Features.Matrices) && Chance(30) ? _random.Next(2, 4) : 0,
            IsPointer: isPointer);
    }

    private Slot NewVariable(Shape shape)
    {
        _visible.Add(new(NewName(shape.IsPointer ? "q" : shape.Length > 0 ? "a" : "v"), shape, _depth));
        return _visible[^1];
    }

    // Nothing here reads a variable, except for the address that a pointer gets.
    private List<string> Initialize(List<Slot> variables, bool mayRead)
    {
        var code = new List<string>();
        foreach (var variable in variables.Where(variable =>
            _isPortable || Has(Features.NeedsInitialization) || Chance(variable.Shape.IsPointer ? 97 : 65)))
        {
            if (variable.Shape.IsPointer)
            {
                code.AddRange(AddressFor(variable) is { } address ? [_dialect.Assign(variable.Name, address)] : []);
            }
            else if (mayRead && variable.Shape == Shape.Int && Has(Features.InputAndOutput) && Chance(50))
            {
                _input.Add($"{Number().Low}");
                code.Add(_dialect.Read(variable.Name));
            }
            else
            {
                code.AddRange(CellsOf(variable).Select(cell => _dialect.Assign(cell, Literal(variable.Shape.Scalar).Text)));
            }
        }

        return code;
    }

    private IEnumerable<string> CellsOf(Slot slot) => slot.Shape.IsPointer ? [] : slot.Shape.Sizes.Aggregate(
        (IEnumerable<string>)[slot.Name],
        (names, size) => names.SelectMany(name => Enumerable.Range(_dialect.FirstIndex, size).Select(index => $"{name}[{index}]")));

    private IEnumerable<string> Observe(Slot slot) =>
        CellsOf(slot).TakeLast(4).SelectMany(cell => Observe(slot.Shape.Scalar, Stored(cell)));

    // Makes a value show in the output, directly or through the checksum.
    private List<string> Observe(Scalar type, Term value)
    {
        if (Has(Features.InputAndOutput) && (type != Scalar.Int || Chance(30)))
            return _dialect.Print(type, value.Text);
        if (type == Scalar.Bool)
            value = new($"if ({value}) {{ 1 }} else {{ 0 }}", Tightness.Loose, 0, 1);
        var mixed = Combine(Combine(new(Checksum, Tightness.Atom, 0, 996), "*", Constant(31)), "+", Reduce(value, 1000));
        return [_dialect.Assign(Checksum, (_isPortable ? Modulo(mixed, 997) : mixed).Text)];
    }

    /// <summary>The routine being written.</summary>
    private sealed record Frame(Signature Signature, bool MayCall)
    {
        public List<Slot> Counters { get; } = [];

        /// <summary>The names of the loops that a jump can leave.</summary>
        public List<string> Loops { get; } = [];
    }
}

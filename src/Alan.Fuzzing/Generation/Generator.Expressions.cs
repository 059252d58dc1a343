using System.Diagnostics;

namespace Alan.Fuzzing.Generation;

internal sealed partial class Generator
{
    /// <summary>
    /// A portable variable is below this, and any portable value within plus or minus <see cref="PortableMagnitude"/>.
    /// </summary>
    private const int PortableBound = 100, PortableMagnitude = 32767;

    /// <summary>
    /// Int expressions that can be written again here, which gives common subexpressions their chance to be wrong.
    /// </summary>
    private List<Term> _recent = [];

    private Term Constant(long value) => value >= 0 ? new($"{value}", Tightness.Atom, value, value)
        : (value == int.MinValue
            ? Combine(Constant(-int.MaxValue), "-", Constant(1))
            : _dialect.Negate(Constant(-value))) with
        { Low = value, High = value };

    private Term Number() => Constant(_isPortable ? Chance(70) ? _random.Next(6) : _random.Next(PortableBound)
        : Chance(80)
            ? Pick(0, 0, 1, 1, 2, 2, 3, 4, 5, 7, 8, -1, -2)
            : Pick(int.MaxValue, int.MinValue, int.MaxValue - 1, 1 << 30, 65536, 32768, -32768, 255, 256, _random.Next()));

    private Term Literal(Scalar type) => type switch
    {
        Scalar.Int => Number(),
        Scalar.Byte => new(_isPortable || Has(Features.Rich)
            ? $"'{(char)_random.Next('a', 'd')}'"
            : $"'\\x{Pick(0, 0, 1, 2, 3, 97, 127, 128, 200, 255):x2}'"),
        Scalar.Bool => new(_dialect.Truth(Chance(50))),
        Scalar.Real => new(Pick("0.0", "0.5", "1.0", "2.0", "3.25", "0.1", "1.0e308", "1.0e-308", "(-0.0)", "(-7.5)",
            "(1.0e308 * 10.0)", "(1.0e308 * 10.0 * 0.0)")),
        _ => new(Pick("\"\"", "\"a\"", "\"ab\"", "\"a\\0b\"", "\"b\"")),
    };

    private Term Stored(string place) => _isPortable ? new(place, Tightness.Atom, 0, PortableBound - 1) : new(place);

    /// <summary>A value that a variable of a shape may hold.</summary>
    private string Storable(Shape shape, int depth) => shape switch
    {
        { IsPointer: true } => throw new UnreachableException(),
        { Length: > 0 } => Chance(60) && (Chance(25) ? Call(shape, depth) : Place(shape, depth, isWritten: false)) is { } array
            ? array
            : $"[{string.Join(", ", Enumerable.Range(0, shape.Length).Select(_ => Storable(shape.Element, depth - 1)))}]",
        { Scalar: Scalar.Int } => Reduce(Integer(depth), PortableBound).Text,
        _ => Value(shape.Scalar, depth).Text,
    };

    private Term Value(Scalar type, int depth) => type switch
    {
        Scalar.Int => Integer(depth),
        Scalar.Bool => new(Condition(depth), Tightness.Loose),
        Scalar.Byte when depth > 0 && Has(Features.Bytes) && Chance(50) => Byte(depth),
        Scalar.Real when depth > 0 && Chance(55) => Real(depth),
        _ => Leaf(type, depth),
    };

    private Term Leaf(Scalar type, int depth)
    {
        if (type == Scalar.Int && Chance(20)
            && PickOrDefault(_visible.Where(slot => slot.Range is not null)) is { Range: var (low, high) } counter)
            return new(counter.Name, Tightness.Atom, low, high);
        if (depth > 0 && Chance(25) && Call(new(type), depth) is { } call)
            return new(call);
        return Chance(75) && Place(new(type), depth, isWritten: false) is { } place ? Stored(place) : Literal(type);
    }

    private Term Integer(int depth)
    {
        if (depth <= 0 || Chance(25))
            return Leaf(Scalar.Int, depth);
        if (_recent.Count > 0 && Chance(22))
            return _recent[^_random.Next(1, Math.Min(_recent.Count, 4) + 1)];

        var left = Integer(depth - 1);
        var term = _random.Next(14) switch
        {
            < 6 => Combine(left, Pick("+", "+", "-", "-", "*"), Chance(8) ? left : Integer(depth - 1)),
            < 9 => Divide(left, Has(Features.Remainder) && Chance(50) ? "%" : "/", Integer(depth - 1)),
            9 => _dialect.Negate(left) with { Low = _isPortable ? -left.High : int.MinValue, High = _isPortable ? -left.Low : int.MaxValue },
            10 when Has(Features.Bytes) => new($"extend({Value(Scalar.Byte, depth - 1)})", Tightness.Atom, 0, 255),
            10 or 11 when Has(Features.IfExpressions) => IfExpression(left, depth),
            11 when Has(Features.Rich) && !_isPortable && Place(Shape.Int, depth, isWritten: true) is { } place =>
                new($"{Pick("inc", "decr")} {place}", Tightness.Loose),
            _ => Combine(Chance(50) ? left : Number(), Pick("+", "-", "*"), Chance(50) ? left : Number()),
        };
        if (term.Text.Length < 60)
            _recent.Add(term);
        return term;
    }

    private Term IfExpression(Term first, int depth)
    {
        var (effect, second) = (_isPortable || Chance(50) ? "" : Assignment(depth - 1)[0] + " ", Integer(depth - 1));
        return new(
            $"if ({Condition(depth - 1)}) {{ {effect}{first} }} else {{ {second} }}",
            Tightness.Loose,
            Math.Min(first.Low, second.Low),
            Math.Max(first.High, second.High));
    }

    private Term Byte(int depth) => _isPortable ? new($"shrink({Reduce(Integer(depth - 1), PortableBound)})") : _random.Next(8) switch
    {
        < 2 => new($"shrink({Integer(depth - 1)})"),
        2 => Combine(
            Value(Scalar.Byte, depth - 1),
            Pick("/", "%"),
            Chance(_risk) ? Value(Scalar.Byte, 0) : new(Pick("'\\x01'", "'\\x03'", "'\\xff'"))),
        3 when Has(Features.ByteLogic) =>
            new(
                $"{Value(Scalar.Byte, depth - 1).Within(Tightness.Atom)} {Pick("&", "|")} {Value(Scalar.Byte, depth - 1).Within(Tightness.Atom)}",
                Tightness.Loose),
        4 when Has(Features.ByteLogic) => new($"!{Value(Scalar.Byte, depth - 1).Within(Tightness.Atom)}", Tightness.Loose),
        _ => Combine(Value(Scalar.Byte, depth - 1), Pick("+", "-", "*"), Value(Scalar.Byte, depth - 1)),
    };

    private Term Real(int depth) => _random.Next(6) switch
    {
        0 => _dialect.Negate(Value(Scalar.Real, depth - 1)),
        1 => Combine(
            Value(Scalar.Real, depth - 1),
            Pick("/", "div", "%"),
            Chance(_risk * 4) ? Value(Scalar.Real, 0) : new(Pick("0.3", "2.0", "(-1.5)"))),
        _ => Value(Scalar.Real, depth - 1) is var left
            ? Combine(left, Pick("+", "-", "*"), Chance(20) ? left : Value(Scalar.Real, depth - 1))
            : left,
    };

    private string Condition(int depth)
    {
        switch (depth <= 0 ? 0 : _random.Next(12))
        {
            case 6 or 7 or 8:
                return $"{_dialect.Group(Condition(depth - 1))} {_dialect.Operator(Pick("&&", "||"))} {_dialect.Group(Condition(depth - 1))}";
            case 9:
                return _dialect.Not(Condition(depth - 1));
            case 10 or 11 when Has(Features.TruthValues):
                return Leaf(Scalar.Bool, depth).Text;
            case 10 when Has(Features.ByteLogic) && !_isPortable:
                return Value(Scalar.Byte, depth - 1).Text;
            default:
                var type = AnyScalar() is var any && any == Scalar.Bool ? Scalar.Int : any;
                var left = Value(type, depth - 1);
                var right = Chance(10) ? left : Value(type, depth - 1);
                return _dialect.Compare(
                    left.Within(Tightness.Sum),
                    Pick("==", "!=", "<", "<=", ">", ">="),
                    right.Within(Tightness.Sum));
        }
    }

    // A portable sum or product that could grow too large gets smaller operands.
    private Term Combine(Term left, string op, Term right)
    {
        long[] ends = op switch
        {
            "+" => [left.Low + right.Low, left.High + right.High],
            "-" => [left.Low - right.High, left.High - right.Low],
            "*" => [left.Low * right.Low, left.Low * right.High, left.High * right.Low, left.High * right.High],
            _ => [0, left.High],
        };
        if (_isPortable && (ends.Min() < -PortableMagnitude || ends.Max() > PortableMagnitude))
            return Combine(Reduce(left, PortableBound), op, Reduce(right, PortableBound));

        var tightness = op is "+" or "-" ? Tightness.Sum : Tightness.Product;
        var text = $"{left.Within(tightness)} {_dialect.Operator(op)} {right.Within(tightness + 1)}";
        return _isPortable ? new(text, tightness, ends.Min(), ends.Max()) : new(text, tightness);
    }

    private Term Divide(Term left, string op, Term right)
    {
        if (_isPortable)
            return Combine(Reduce(left, PortableMagnitude), op, Combine(Reduce(right, 9), "+", Constant(1)));
        return Combine(
            left,
            op,
            Chance(_risk * 3) ? right
                : Chance(50) ? Constant(Pick(1, -1, 2, 3, 7, -4, 16, int.MinValue))
                : Combine(Combine(right, "*", Constant(2)), Pick("+", "-"), Constant(1)));
    }

    /// <summary>In a portable program, a value from 0 to below a bound that depends on a term.</summary>
    private Term Reduce(Term term, int bound)
    {
        if (!_isPortable || term.Low >= 0 && term.High < bound)
            return term;
        if (term.High - term.Low > PortableMagnitude)
            return Constant(_random.Next(Math.Min(bound, PortableBound)));
        var natural = term.Low >= 0 ? term : Combine(term, "+", Constant(-term.Low));
        return natural.High < bound ? natural : Modulo(natural, bound);
    }

    private Term Modulo(Term natural, int bound) => (Has(Features.Remainder)
        ? new Term($"{natural.Within(Tightness.Product)} {_dialect.Operator("%")} {bound}", Tightness.Product)
        : new Term(
            $"{natural.Within(Tightness.Sum)} - {natural.Within(Tightness.Product)} / {bound} * {bound}",
            Tightness.Sum)) with
    { Low = 0, High = bound - 1 };

    private string Index(int length, int depth)
    {
        var first = _dialect.FirstIndex;
        if (Chance(60) && PickOrDefault(_visible.Where(slot =>
            slot.Range is var (low, high) && (Chance(_risk * 5) || high - low < length))) is { Range: var (start, _) } counter)
            return Shifted(new(counter.Name), first - start + (Chance(_risk * 2) ? Pick(-1, 1) : 0));
        if (Chance(_risk))
            return Chance(50) ? Integer(depth - 1).Text : $"{first + length}";
        if (depth <= 0 || Chance(55))
            return $"{first + _random.Next(length)}";
        if (_isPortable)
            return Shifted(Reduce(Integer(depth - 1), length), first);

        // A remainder can be negative, so it takes two to make a safe index.
        var once = Combine(Integer(depth - 1), "%", Constant(length));
        return Shifted(Chance(_risk * 3) ? once : Combine(Combine(once, "+", Constant(length)), "%", Constant(length)), first);
    }

    private static string Shifted(Term term, long amount) =>
        amount == 0 ? term.Text : $"{term.Within(Tightness.Sum)} {(amount > 0 ? '+' : '-')} {Math.Abs(amount)}";

    /// <summary>A variable, element, row or target of a pointer that has a shape; null if none is in sight.</summary>
    private string? Place(Shape shape, int depth, bool isWritten, int deepest = int.MaxValue)
    {
        // A statement cannot safely start with a parenthesis, so an array behind a pointer is only read by element.
        bool Leads(Slot slot) => slot.Range is null && slot.Depth <= deepest && (slot.IsWritable || !isWritten) && (slot.Shape.IsPointer
            ? deepest == int.MaxValue
                && (shape == slot.Shape with { IsPointer = false }
                    || !isWritten && shape.IsScalar && shape.Scalar == slot.Shape.Scalar)
            : shape.Accepts(slot.Shape) || slot.Shape.Length > 0 && shape.Accepts(slot.Shape.Element)
                || shape.IsScalar && shape.Scalar == slot.Shape.Scalar);
        if (PickOrDefault(_visible.Where(Leads).TakeLast(Chance(50) ? 4 : int.MaxValue)) is not { } slot)
            return null;

        var (text, current) = (slot.Shape.IsPointer ? $"@{slot.Name}" : slot.Name, slot.Shape with { IsPointer = false });
        for (; !shape.Accepts(current); current = current.Element)
            text = $"{(text[0] == '@' ? $"({text})" : text)}[{Index(current.Length, depth - 1)}]";
        return text;
    }

    // Only of what lives at least as long as the pointer.
    private string? AddressFor(Slot pointer) =>
        Chance(25) && PickOrDefault(_visible.Where(slot => slot.Shape == pointer.Shape && slot.Depth < pointer.Depth)) is { } other
            ? other.Name
        : Place(pointer.Shape with { IsPointer = false }, 1, isWritten: true, pointer.Depth) is { } place ? "&" + place : null;

    /// <summary>A call inside an expression, which a portable program never has: the order of its effects would matter.</summary>
    private string? Call(Shape result, int depth) =>
        !_isPortable && depth > 0 && Callee(routine => routine.Result == result) is { } callee
            && Arguments(callee, depth) is { } arguments
            ? $"{callee.Name}({string.Join(", ", arguments)})"
            : null;

    // The courses agree on calling a child, oneself and a sibling; reaching further out is a ruling.
    private Signature? Callee(Func<Signature, bool> suits) => _frame.MayCall
        ? PickOrDefault(_callable.Where(routine =>
            suits(routine) && (!_isPortable || routine.Parent == _frame.Signature || routine.Parent == _frame.Signature.Parent)))
        : null;

    private List<string>? Arguments(Signature callee, int depth)
    {
        var (arguments, places) = (new List<string>(), new Dictionary<Shape, string>());
        foreach (var parameter in callee.Parameters)
        {
            // The same place twice makes two names for it.
            var text = parameter.Shape.IsPointer ? AddressFor(parameter with { Depth = int.MaxValue - 1 })
                : parameter.Mode is Mode.Value or Mode.Constant ? Storable(parameter.Shape, depth - 1)
                : Chance(30) && places.TryGetValue(parameter.Shape, out var again) ? again
                : Place(parameter.Shape, depth, isWritten: true) is { } place ? places[parameter.Shape] = place : null;
            if (text is null)
                return null;
            arguments.Add(_dialect.Argument(parameter, text));
        }

        return arguments;
    }
}

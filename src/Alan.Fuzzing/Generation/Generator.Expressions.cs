namespace Alan.Fuzzing.Generation;

// Expressions. In a portable program they have no effects, so that the order of their operands cannot matter.
internal sealed partial class Generator
{
    /// <summary>A longer term is not used again.</summary>
    private const int LongestRecent = 60;

    /// <summary>A value that a variable of a shape may hold.</summary>
    private Term Storable(Shape shape, int depth)
    {
        if (shape.IsArray)
        {
            return _dice.Draw(
                (2, () => CallInExpression(shape, depth)),
                (4, () => Place(shape, depth, isWritten: false) is { } array ? new Term(array) : null),
                (3, () => ArrayLiteral(Enumerable.Range(0, shape.Length).Select(_ => Storable(shape.Element, depth - 1).Text))));
        }

        if (shape.Scalar == Scalar.Real && _isPortable && depth > 0)
            return Spell(Leaf(Scalar.Real, depth), AddOrSubtract(), Literal(Scalar.Real));
        return shape.Scalar == Scalar.Int ? Confine(Integer(depth), _cell) : Value(shape.Scalar, depth);
    }

    private static Term ArrayLiteral(IEnumerable<string> elements) => new($"[{string.Join(", ", elements)}]");

    private Term Value(Scalar type, int depth) => type switch
    {
        Scalar.Int => Integer(depth),
        Scalar.Bool => Condition(depth, mayAct: false),
        Scalar.Byte when Has(Features.Bytes) => Byte(depth),
        Scalar.Real => Real(depth),
        _ => Leaf(type, depth),
    };

    private Term Leaf(Scalar type, int depth) => _dice.Draw(
        (When(type == Scalar.Int, 15), () => _dice.PickOrDefault(Counters) is { } counter ? Read(counter) : null),
        (When(depth > 0, 25), () => CallInExpression(new(type), depth)),
        (60, () => Place(new(type), depth, isWritten: false) is { } place ? Stored(place, type) : null),
        (25, () => Literal(type)));

    private Term Integer(int depth)
    {
        if (depth <= 0 || _dice.Chance(20))
            return Leaf(Scalar.Int, depth);

        Term Inner() => Integer(depth - 1);
        var term = _dice.Draw(
            (34, () => Combine(Inner(), AnyOperator(), Inner())),
            (8, () => Chain(depth)),
            (14, () => Divide(Inner(), AnyDivision(), Inner())),
            (3, () => DivideExactly(Inner())),
            (6, () => Negate(Inner())),
            (When(Features.UnaryPlus, 2), () => Keeping(Inner(), operand => _dialect.Sign('+', operand))),
            (2, () => Keeping(Inner(), operand => new($"({operand})"))),
            (_isPortable ? 4 : 16, () => _dice.PickOrDefault(_frame.Recent.TakeLast(4))),
            (When(Features.Bytes, 8), () => Extend(Byte(depth - 1))),
            (When(Features.Bytes, 3), Length),
            (When(Features.IfExpressions, 8), () => IfExpression(Inner(), Inner(), mayAssign: !_isPortable)),
            (When(Has(Features.Rich) && !_isPortable, 4), () => Stepped(depth)));
        if (term.Text.Length <= LongestRecent)
            _frame.Recent.Add(term);
        return term;
    }

    private static Term Keeping(Term operand, Func<Term, Term> wrap) => wrap(operand) with { Values = operand.Values };

    /// <summary>Operators of one level with no parentheses between them, whose result depends on how they group.</summary>
    private Term Chain(int depth)
    {
        var first = Leaf(Scalar.Int, depth);
        if (_dice.Chance(50))
            return Combine(Combine(first, Operator.Subtract, Leaf(Scalar.Int, 0)), AnyOperator(), Leaf(Scalar.Int, 0));

        Term Next(Term left) => _dice.Chance(35)
            ? Combine(left, Operator.Multiply, Constant(_dice.Between(2, 9)))
            : Divide(left, AnyDivision(), Constant(_dice.Between(2, 9)));
        return Next(Next(first));
    }

    /// <summary>An expression that leans to the right, so that all its left operands are live at once.</summary>
    private Term DeepInteger()
    {
        var term = Leaf(Scalar.Int, 1);
        for (var count = _dice.Between(6, 20); count > 0; count--)
        {
            var left = Combine(Leaf(Scalar.Int, 0), Operator.Add, Constant(_dice.Between(1, 9)));
            term = Combine(left, AddOrSubtract(), term);
        }

        return term;
    }

    private Term IfExpression(Term first, Term second, bool mayAssign)
    {
        var target = mayAssign && _dice.Chance(50) ? Place(Shape.Int, 0, isWritten: true) : null;
        var effect = target is null ? "" : $"{_dialect.Assign(target, Storable(Shape.Int, 1)).Text}; ";
        var text = $"if ({Condition(1, mayAct: false)}) {{ {effect}{first} }} else {{ {second} }}";
        return new(text, Tightness.Loose) { Values = first.Values.Union(second.Values) };
    }

    private Term? Stepped(int depth) =>
        Place(Shape.Int, depth, isWritten: true) is { } place ? new($"{_dice.Pick("inc", "decr")} {place}", Tightness.Loose) : null;

    private Term Extend(Term value) => new($"extend({value})") { Values = Tracked(value.Values) };

    private Term Byte(int depth)
    {
        if (depth <= 0)
            return Leaf(Scalar.Byte, depth);

        Term Inner() => Byte(depth - 1);
        Term Divisor() => _dice.Chance(_risk) ? Inner() : Character(_dice.Pick(1, 2, 3, 10, 16, 130, 255));
        return _dice.Draw(
            (10, () => Leaf(Scalar.Byte, depth)),
            (5, () => Shrink(Natural(Integer(depth - 1)))),
            (9, () => ByteArithmetic(Inner(), AnyOperator(), Inner())),
            (5, () => Apply(Inner(), AnyDivision(), Divisor())),
            (When(Features.ByteLogic, 5), () => ByteLogic(Inner(), Inner())),
            (When(Features.ByteLogic, 2), () => ByteNot(Inner())),
            (When(Features.ByteLogic, 2), () => Character(_dice.Between(0, 1))),
            (When(Features.ByteLogic, 1), () => Stored($"{Quoted("xyz")}[{_dice.Between(0, 3)}]", Scalar.Byte)),
            (2, () => _dice.PickOrDefault(Buffers) is { } buffer ? Stored($"{buffer.Name}[0]", Scalar.Byte) : null));
    }

    private static Term Shrink(Term value) =>
        new($"shrink({value})") { Values = Interval.AnyByte.Contains(value.Values) ? value.Values : Interval.AnyByte };

    // Whether a byte wraps is a ruling.
    private Term? ByteArithmetic(Term left, Operator op, Term right)
    {
        if (!_isPortable || Interval.AnyByte.Contains(left.Values.Apply(op, right.Values)))
            return Apply(left, op, right);

        Term Below(Term term, int bound) => term.Values.High < bound ? term : Apply(term, Operator.Remainder, Character(bound));
        return op switch
        {
            Operator.Add => Apply(Below(left, 128), op, Below(right, 128)),
            Operator.Subtract => Apply(Character(_dice.Between(Math.Max(right.Values.High, 128), 255)), op, right),
            _ => Apply(Below(left, 16), op, Below(right, 16)),
        };
    }

    private static Term ByteNot(Term operand) => new($"!{operand.AtLeast(Tightness.Signed)}", Tightness.Signed) { Values = new(0, 1) };

    private Term ByteLogic(Term left, Term right)
    {
        var isAnd = _dice.Chance(50);
        var tightness = isAnd ? Tightness.Product : Tightness.Sum;
        var sign = isAnd ? '&' : '|';
        return new($"{left.AtLeast(tightness)} {sign} {right.Above(tightness)}", tightness) { Values = new(0, 1) };
    }

    // A portable real is exact, so nothing depends on how it is rounded.
    private Term Real(int depth)
    {
        if (depth <= 0)
            return Leaf(Scalar.Real, depth);

        Term Inner() => Real(_isPortable ? 0 : depth - 1);
        string[] safeDivisors = _isPortable ? ["2.0", "4.0"] : ["0.3", "2.0", "(-1.5)"];
        Term Divisor() => _dice.Chance(_risk * 4) ? Inner() : new(_dice.Pick(safeDivisors));
        return _dice.Draw(
            (4, () => Leaf(Scalar.Real, depth)),
            (1, () => Spell(_dialect.Sign('-', Inner()), Operator.Add, Literal(Scalar.Real))),
            (2, () => new($"{Inner().AtLeast(Tightness.Product)} / {Divisor()}", Tightness.Product)),
            (When(!_isPortable, 2), () => Spell(Inner(), AnyDivision(), Divisor())),
            (3, () => Spell(Spell(Inner(), Operator.Multiply, Literal(Scalar.Real)), Operator.Add, Inner())),
            (3, () => Spell(Inner(), AddOrSubtract(), Inner())));
    }
}

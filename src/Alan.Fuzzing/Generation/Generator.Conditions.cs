namespace Alan.Fuzzing.Generation;

internal sealed partial class Generator
{
    private Operator AnyRelation() =>
        _dice.Pick(Operator.Equal, Operator.NotEqual, Operator.Less, Operator.LessOrEqual, Operator.Greater, Operator.GreaterOrEqual);

    /// <summary>The condition of a statement. Its tests run in a known order, so each may call a routine that has effects.</summary>
    private Term Guard(int depth) => Condition(depth, mayAct: _course.ShortCircuits || !_isPortable);

    private Term Condition(int depth, bool mayAct)
    {
        Term Inner() => Condition(depth - 1, mayAct);
        var isCompound = depth > 0;
        return _dice.Draw(
            (30, () => Comparison(depth)),
            (When(isCompound, 22), () => _dialect.Join(Inner(), _dice.Pick(Operator.And, Operator.Or), Inner())),
            (When(isCompound, 6), () => Mixed(mayAct)),
            (When(isCompound, 8), () => _dialect.Not(Inner())),
            (When(isCompound, 2), () => _dialect.Group(Inner())),
            (5, () => _dialect.Truth(_dice.Chance(50))),
            (When(mayAct, 16), ActingTest),
            (When(mayAct && isCompound, 4), ProtectedTest),
            (When(Features.TruthValues, 12), () => Leaf(Scalar.Bool, depth)),
            (When(Has(Features.TruthValues) && isCompound, 4), () => SameTruth(depth)),
            (When(Has(Features.Bytes) && _hiddenLibraryName != "strcmp", 4), TextComparison),
            (When(Has(Features.ByteLogic) && !_isPortable, 5), () => Byte(depth)));
    }

    private Term Comparison(int depth)
    {
        var type = AnyScalar();
        if (type == Scalar.Bool)
            type = Scalar.Int;

        // Only equal operands tell `<` from `<=`.
        var left = Value(type, depth);
        var right = _dice.Chance(25) ? left : Value(type, depth - 1);
        return _dialect.Compare(left, AnyRelation(), right);
    }

    private Term SameTruth(int depth) =>
        _dialect.Compare(Condition(depth - 1, mayAct: false), Operator.Equal, Condition(depth - 1, mayAct: false));

    /// <summary>Three tests with no parentheses, whose result depends on which operator binds tighter.</summary>
    private Term Mixed(bool mayAct)
    {
        Term Test() => Condition(0, mayAct);
        return _dice.Draw(
            (2, () => _dialect.Join(Test(), Operator.Or, _dialect.Join(Test(), Operator.And, Test()))),
            (2, () => _dialect.Join(_dialect.Join(Test(), Operator.And, Test()), Operator.Or, Test())),
            (1, () => _dialect.Join(_dialect.Join(Test(), Operator.Or, Test()), Operator.And, Test())),
            (1, () => _dialect.Join(_dialect.Not(Test()), _dice.Pick(Operator.And, Operator.Or), Test())));
    }

    /// <summary>A test whose call shows in the output, so that it matters whether it is skipped.</summary>
    private Term? ActingTest() => ActingCall() is { } call ? _dialect.Compare(call, AnyRelation(), Unchanging()) : null;

    /// <summary>A division that is safe only because the test on its left is made first.</summary>
    private Term ProtectedTest()
    {
        var divisor = Leaf(Scalar.Int, 0);
        var edge = Constant(_dice.Chance(50) ? Math.Max(divisor.Values.Low, 0) : _dice.Between(0, 5));
        var dividend = Constant(_dice.Between(20, 999));
        var quotient = Spell(dividend, Operator.Divide, Spell(divisor, Operator.Subtract, edge));
        var test = _dialect.Compare(quotient, AnyRelation(), Constant(_dice.Between(0, 20)));
        return _dice.Chance(50)
            ? _dialect.Join(_dialect.Compare(divisor, Operator.Greater, edge), Operator.And, test)
            : _dialect.Join(_dialect.Compare(divisor, Operator.LessOrEqual, edge), Operator.Or, test);
    }
}

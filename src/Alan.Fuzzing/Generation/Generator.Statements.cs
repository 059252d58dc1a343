namespace Alan.Fuzzing.Generation;

internal sealed partial class Generator
{
    private const int DeepestNesting = 3;

    private static Choice If(Term condition, List<Statement> body, List<Statement>? otherwise = null) =>
        new([new(condition.Text, body)], otherwise);

    /// <summary>Writes the statements inside another. The terms that they make may name what only they can see.</summary>
    private List<Statement> Nested(Func<List<Statement>> write)
    {
        var recent = _frame.Recent;
        _frame.Recent = [.. recent];
        _frame.Nesting++;
        var statements = write();
        _frame.Nesting--;
        _frame.Recent = recent;
        return statements;
    }

    private List<Statement> Body() =>
        Nested(() => [.. Enumerable.Range(0, _dice.Pick(1, 1, 1, 2, 2, 3)).SelectMany(_ => AnyStatement())]);

    private List<Statement> AnyStatement()
    {
        _frame.Routine.Cost += _frame.Rounds;
        var mayNest = _frame.Nesting < DeepestNesting;
        int Compound(Features features, int weight) => When(mayNest && Has(features), weight >> _frame.Nesting);

        var statements = _dice.Draw<List<Statement>>(
            (22, Observation),
            (1, () => Observe(Scalar.Int, DeepInteger())),
            (24, () => [Assignment(_dice.Between(0, 3))]),
            (14, CallStatement),
            (3, RecursiveCall),
            (5, FragileCall),
            (When(Features.CallableMain, 1), MentionOfMain),
            (_isPortable ? 2 : 4, CopyThenChange),
            (_isPortable ? 2 : 4, StoreThenLoad),
            (When(!_isPortable, 4), GuardedOperation),
            (When(Features.Returns, 4), EarlyReturn),
            (When(Features.LoopJumps, 14), LoopJump),
            (2, () => _dialect.Nothing is { } nothing ? [new Simple(nothing)] : null),
            (When(Features.Bytes, 12), TextStatement),
            (When(Features.Rich, 6), WholeAssignment),
            (When(Features.Rich, 3), Step),
            (When(_frame.IsInTry, 8), () => [Assertion()]),
            (Compound(Features.None, 22), () => [Branch()]),
            (Compound(Features.None, 5), () => [DanglingElse()]),
            (Compound(Features.None, 3), Flag),
            (Compound(Features.Blocks, 3), () => [new Compound("", [new("", _dice.Chance(25) ? [] : Body())], "")]),
            (Compound(Features.Loops, 18), AnyLoop),
            (Compound(Features.Cases, 14), Cases),
            (Compound(Features.Rich, 7), () => Try(Body)),
            (Compound(Features.Rich, 5), () => [If(Guard(1), Nested(BlockScope))]),
            (Compound(Features.Rich, 4), GotoLoop));
        return statements.Count > 0 ? statements : AnyStatement();
    }

    private List<Statement> Observation()
    {
        var type = AnyScalar();
        return Observe(type, Value(type, _dice.Between(1, 3)));
    }

    private Simple Assignment(int depth)
    {
        var shape = new Shape(AnyScalar());
        if (Place(shape, depth, isWritten: true) is { } target)
            return _dialect.Assign(target, Storable(shape, depth));
        return _dialect.Assign(IntVariable().Name, Storable(Shape.Int, depth));
    }

    private Choice Branch()
    {
        var clauses = Enumerable.Range(0, _dice.Pick(1, 1, 1, 2, 3)).Select(_ => new Section(Guard(2).Text, Body()));
        return new([.. clauses], _dice.Chance(55) ? Body() : null);
    }

    /// <summary>Without braces, only the grammar says that the <c>else</c> is the inner <c>if</c>'s.</summary>
    private Choice DanglingElse() =>
        If(Guard(0), [If(Guard(0), Nested(Body), Observe(Scalar.Int, Number()))]);

    private List<Statement>? EarlyReturn()
    {
        // The main routine returns only near its end, or it would show little.
        if (IsInMain || Return() is not { } exit)
            return null;
        return [If(Guard(1), _dice.Chance(25) ? [exit, .. Observe(Scalar.Int, Number())] : [exit])];
    }

    private List<Statement>? LoopJump()
    {
        if (_frame.Loops.Count == 0)
            return null;

        var loop = _dice.Pick(_frame.Loops);
        if (loop.Name is null)
            loop = _frame.Loops[^1];
        var name = ReferenceEquals(loop, _frame.Loops[^1]) && _dice.Chance(50) ? null : loop.Name;
        return [_dialect.Jump(leaves: !loop.MayContinue || _dice.Chance(50), name, Guard(1))];
    }

    private List<Statement> Interference() => (_dice.Chance(60) ? CallStatement() : null) ?? [Assignment(1)];

    // Whatever runs between a copy and its use may change the original.
    private List<Statement> CopyThenChange()
    {
        var copy = IntVariable();
        var original = IntVariable();
        var change = _dice.Chance(40) ? [_dialect.Assign(original.Name, Storable(Shape.Int, 1))] : Interference();
        if (_dice.Chance(30))
            change = [If(Guard(1), change)];
        return [_dialect.Assign(copy.Name, Read(original)), .. change, .. Observe(copy)];
    }

    // Likewise between a store and a load, or between two stores.
    private List<Statement> StoreThenLoad()
    {
        var place = Place(Shape.Int, 0, isWritten: true)!;
        List<Statement> statements = [_dialect.Assign(place, Storable(Shape.Int, 1)), .. Interference()];
        if (_dice.Chance(60))
            return [.. statements, .. Observe(Scalar.Int, Stored(place, Scalar.Int))];
        return [.. statements, _dialect.Assign(place, Storable(Shape.Int, 0))];
    }

    // A test that the branch before it has settled.
    private List<Statement> Flag()
    {
        var flag = IntVariable();
        Slot MostlyFlag() => _dice.Chance(85) ? flag : IntVariable();
        List<Statement> Raise() => [_dialect.Assign(MostlyFlag().Name, Constant(_dice.Between(0, 2)))];
        var test = _dialect.Compare(Read(flag), AnyRelation(), Constant(1));
        return [If(Guard(1), Raise(), Raise()), If(test, Body(), Observe(Scalar.Int, Constant(7)))];
    }

    // An index or a divisor under a test that makes it safe, or that misses by one.
    private List<Statement> GuardedOperation()
    {
        var x = Read(IntVariable());
        var slack = _dice.Chance(_risk * 6) ? 1 : 0;
        Term Test(Operator relation, int edge) => _dialect.Compare(x, relation, Constant(edge));
        Statement Near(int edge) => If(Guard(1), [_dialect.Assign(x.Text, Constant(edge + _dice.Pick(-1, 0, 0, 1)))]);

        var array = _dice.PickOrDefault(_scopes.Slots.Where(slot => slot.Shape.IsVector));
        if (array is null || _dice.Chance(30))
        {
            var isPositive = Test(Operator.Greater, -slack);
            var isNegative = Test(Operator.LessOrEqual, slack - 1);
            var isNonzero = _dice.Pick(isPositive, isNegative, Test(Operator.NotEqual, slack));
            Simple Division() => _dialect.Assign(IntVariable().Name, Spell(Leaf(Scalar.Int, 0), Operator.Divide, x));
            return [Near(0), If(isNonzero, [Division()])];
        }

        var first = _dialect.FirstIndex;
        var last = first + array.Shape.Length - 1;
        var isAbove = _dice.Pick(Test(Operator.GreaterOrEqual, first), Test(Operator.Greater, first - 1 - slack));
        var isBelow = _dice.Pick(Test(Operator.LessOrEqual, last + slack), Test(Operator.Less, last + 1 + slack));
        var element = Stored(_dialect.Element(array.Name, [x]), array.Shape.Scalar);
        var approach = Near(_dice.Pick(first, last + 1));
        var isInside = _dialect.Join(isAbove, Operator.And, isBelow);
        return [approach, If(isInside, Observe(array.Shape.Scalar, element))];
    }
}

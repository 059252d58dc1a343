namespace Alan.Fuzzing.Generation;

// Every loop has a counter of its own, which nothing else changes, and so it ends.
internal sealed partial class Generator
{
    /// <summary>How often a statement may run in one call before no further loop is put around it.</summary>
    private const int RoundsBudget = 30;

    private Slot NewCounter(string prefix = "i")
    {
        // It is declared by the routine, but is in sight only inside its loop.
        var counter = new Slot(UniqueName(prefix), Shape.Int, _frame.Routine, _scopes.Level) { IsWritable = false };
        _frame.Counters.Add(counter);
        return _scopes.Add(counter);
    }

    /// <summary>Writes the body of a loop, in which its counter has known values.</summary>
    private List<Statement> Repeated(Slot counter, Interval values, OpenLoop? loop, Func<List<Statement>> write)
    {
        var rounds = _frame.Rounds;
        counter.Values = values;
        counter.IsReady = true;
        _frame.Rounds *= values.Count;
        if (loop is not null)
            _frame.Loops.Add(loop);

        var body = Nested(write);

        if (loop is not null)
            _frame.Loops.RemoveAt(_frame.Loops.Count - 1);
        _frame.Rounds = rounds;
        counter.IsReady = false;
        return body;
    }

    private Simple Advance(Slot counter, Operator direction, Term step)
    {
        if (Has(Features.Rich) && step.Text == "1" && _dice.Chance(50))
            return new($"{(direction == Operator.Add ? "inc" : "decr")} {counter.Name}");
        return _dialect.Assign(counter.Name, Spell(new(counter.Name), direction, step));
    }

    private Simple CountUp(Slot counter) => Advance(counter, Operator.Add, Constant(1));

    /// <summary>A plain loop over indices, whose body does not jump.</summary>
    private List<Statement> Sweep(Interval indices, Func<Term, List<Statement>> write)
    {
        var counter = NewCounter();
        var body = Repeated(counter, indices, null, () => write(Read(counter)));
        _frame.Routine.Cost += _frame.Rounds * indices.Count;
        if (Has(Features.Rich) && _dice.Chance(60))
            return [For(counter, Constant(indices.Low), Constant(indices.High), isDown: false, body)];

        var goesOn = _dialect.Compare(new(counter.Name), Operator.Less, Constant(indices.High + 1));
        var start = _dialect.Assign(counter.Name, Constant(indices.Low));
        return [start, new Loop(goesOn, [.. body, CountUp(counter)])];
    }

    private List<Statement>? AnyLoop()
    {
        if (_frame.Rounds > RoundsBudget)
            return null;

        var longest = _frame.Rounds == 1 ? _dice.Pick(3, 5, 8, 12, 20) : _dice.Pick(2, 3, 6);
        return _dice.Draw(
            (5, () => CountedLoop(longest)),
            (4, () => LoopOfUnknownLength(longest)),
            (When(Features.Rich, 4), () => ForLoop(longest)),
            (When(_frame.Rounds == 1 && IsInMain, 1), LongLoop));
    }

    private OpenLoop NewLoop(bool mayContinue)
    {
        var hasNames = Has(Features.LoopJumps) && !Has(Features.Rich);
        return new(hasNames && _dice.Chance(60) ? UniqueName("round") : null, mayContinue);
    }

    private List<Statement> LoopBody() => [.. Body(), .. _dice.Chance(60) ? ArrayUpdate() : Observe(Scalar.Int, Integer(1))];

    private List<Statement> ArrayUpdate()
    {
        var array = Writable(shape => shape is { IsVector: true, Scalar: Scalar.Int });
        if (array is null)
            return [];
        var cell = Stored(_dialect.Element(array.Name, [Index(array.Shape.Length, 0)]), Scalar.Int);
        return [_dialect.Assign(cell.Text, Confine(Combine(cell, Operator.Add, Leaf(Scalar.Int, 0)), _cell))];
    }

    private List<Statement> CountedLoop(int rounds)
    {
        var counter = NewCounter();
        var index = new Term(counter.Name);
        var isDown = _dice.Chance(30);
        var stepsFirst = _dice.Chance(50);
        var loop = NewLoop(mayContinue: stepsFirst);

        var low = stepsFirst == isDown ? 0 : 1;
        var body = Repeated(counter, new(low, low + rounds - 1), loop, LoopBody);
        var step = Advance(counter, isDown ? Operator.Subtract : Operator.Add, Constant(1));
        body.Insert(stepsFirst ? 0 : body.Count, step);

        var (relation, edge) = isDown
            ? _dice.Pick((Operator.Greater, 0), (Operator.GreaterOrEqual, 1))
            : _dice.Pick((Operator.Less, rounds), (Operator.LessOrEqual, rounds - 1), (Operator.NotEqual, rounds));
        var goesOn = _dialect.Compare(index, relation, Constant(edge));
        if (_dice.Chance(15))
            goesOn = _dialect.Join(goesOn, Operator.And, Guard(0));

        var start = _dialect.Assign(counter.Name, Constant(isDown ? rounds : 0));
        if (Has(Features.Rich) && _dice.Chance(40))
            return [start, new Compound("", [new("repeat", body)], $"until {_dialect.Not(goesOn)}")];
        return [start, new Loop(goesOn, body, loop.Name)];
    }

    /// <summary>Its start, bound and step are known only at run time. It may have no round, and its bound may move.</summary>
    private List<Statement> LoopOfUnknownLength(int longest)
    {
        var counter = NewCounter();
        var bound = NewCounter("bound");
        List<Statement> statements =
        [
            _dialect.Assign(counter.Name, _dice.Chance(50) ? Constant(0) : Bounded(new(0, longest / 2))),
            _dialect.Assign(bound.Name, Bounded(new(0, longest))),
        ];

        var step = Constant(_dice.Pick(1, 1, 2));
        if (_dice.Chance(50))
        {
            step = new(NewCounter("stride").Name);
            statements.Add(_dialect.Assign(step.Text, Bounded(new(1, 3))));
        }

        var loop = NewLoop(mayContinue: false);
        var body = Repeated(counter, new(0, longest - 1), loop, LoopBody);
        body.Add(Advance(counter, Operator.Add, step));
        if (_dice.Chance(25))
            body.Add(Advance(bound, Operator.Subtract, Constant(1)));
        var goesOn = _dialect.Compare(new(counter.Name), Operator.Less, new(bound.Name));
        return [.. statements, new Loop(goesOn, body, loop.Name)];
    }

    private List<Statement> LongLoop()
    {
        var total = IntVariable();
        Term Sum(Term index) => Confine(Combine(Read(total), Operator.Add, index), _cell);
        var loop = Sweep(new(0, _dice.Between(200, 1100)), index => [_dialect.Assign(total.Name, Sum(index))]);
        return [.. loop, .. Observe(total)];
    }

    private List<Statement> ForLoop(int longest)
    {
        var counter = NewCounter();
        var low = _dice.Chance(70) ? Constant(1) : Bounded(new(1, longest));
        var high = _dice.Chance(50) ? Constant(longest) : Bounded(new(0, longest));
        var body = Repeated(counter, new(1, longest), NewLoop(mayContinue: true), LoopBody);
        return [For(counter, low, high, isDown: _dice.Chance(35), body)];
    }

    private static Compound For(Slot counter, Term low, Term high, bool isDown, List<Statement> body)
    {
        var heading = isDown
            ? $"for decreasing {counter.Name} := {high}...{low} do"
            : $"for {counter.Name} := {low}...{high} do";
        return new("", [new(heading, body)], "end for");
    }

    /// <summary>Cimple's three statements that are made of cases.</summary>
    private List<Statement>? Cases()
    {
        var keyword = _dice.Pick("switchcase", "forcase", "incase");
        var count = _dice.Pick(0, 1, 2, 2, 3, 3);
        if (keyword != "switchcase")
            return LoopOfCases(keyword, count);

        var arms = Enumerable.Range(0, count).Select(_ => Case(Guard(1), Body())).ToList();
        return [new Compound(keyword, [.. arms, new("default", Body())], "")];
    }

    /// <summary>All its cases spend from one counter.</summary>
    private List<Statement>? LoopOfCases(string keyword, int count)
    {
        if (_frame.Rounds > RoundsBudget)
            return null;

        var counter = NewCounter();
        var arms = new List<Section>();
        while (arms.Count < count)
        {
            var limit = _dice.Between(1, 7);
            var hasRoundsLeft = _dialect.Compare(new(counter.Name), Operator.Less, Constant(limit));
            var condition = _dice.Chance(50) ? hasRoundsLeft : _dialect.Join(hasRoundsLeft, Operator.And, Guard(1));
            List<Statement> ShowArm() => Observe(Scalar.Int, Shift(Read(counter), 10 * arms.Count));
            var body = Repeated(counter, new(1, limit), null, () => [.. ShowArm(), .. Body()]);
            arms.Add(Case(condition, [CountUp(counter), .. body]));
        }

        if (keyword == "forcase")
            arms.Add(new("default", Body()));
        return [_dialect.Assign(counter.Name, Constant(0)), new Compound(keyword, arms, "")];
    }

    private static Section Case(Term condition, List<Statement> body) => new($"case ({condition})", body);
}

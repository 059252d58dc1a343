namespace Alan.Fuzzing.Generation;

// The statements that only Zeno has.
internal sealed partial class Generator
{
    /// <summary>An assignment of a whole array, or of a pointer.</summary>
    private List<Statement>? WholeAssignment()
    {
        var target = Writable(shape => !shape.IsScalar && shape.Length <= LongestLiteral);
        if (target is null)
            return null;

        var shape = target.Shape;
        if (shape.IsPointer)
            return AddressFor(shape, target.Level) is { } address ? [_dialect.Assign(target.Name, address)] : null;

        // The value reads the array that it replaces.
        var reversed = Enumerable.Range(1, shape.Length).Reverse().Select(index => $"{target.Name}[{index}]");
        var value = _dice.Chance(30) ? ArrayLiteral(reversed) : Storable(shape, 2);
        return [_dialect.Assign(target.Name, value), .. _dice.Chance(50) ? Observe(target) : []];
    }

    private List<Statement> Step()
    {
        var variable = Read(IntVariable());
        var isUp = _dice.Chance(50);
        var hasRoom = isUp
            ? _dialect.Compare(variable, Operator.Less, Constant(_cell.High))
            : _dialect.Compare(variable, Operator.Greater, Constant(_cell.Low));
        var step = $"{(isUp ? "inc" : "decr")} {variable}";
        var isShown = _frame.Checksum is null && _dice.Chance(50);
        return [If(hasRoom, isShown ? Observe(Scalar.Int, new(step)) : [new Simple(step)])];
    }

    private Simple Assertion() => new($"assert {Guard(1)}");

    // That anything but an assertion can be caught is a ruling.
    private List<Statement> Hazard() => _dice.Draw<List<Statement>>(
        (3, () => [Assertion()]),
        (2, CallStatement),
        (When(!_isPortable, 2), () => [_dialect.Assign(IntVariable().Name, RiskyQuotient())]),
        (When(!_isPortable, 1), () => [_dialect.ReadInt(IntVariable().Name)]));

    private Term RiskyQuotient() => Spell(Number(), Operator.Divide, Read(IntVariable()));

    /// <summary>The handler shows a variable that the body sets before and after what may fail.</summary>
    private List<Statement> Try(Func<List<Statement>> write)
    {
        var watched = IntVariable();
        Simple Change() => _dialect.Assign(watched.Name, Storable(Shape.Int, 1));

        var wasInTry = _frame.IsInTry;
        _frame.IsInTry = true;
        var body = Nested(() => [Change(), .. write(), .. Hazard(), Change(), .. _dice.Chance(50) ? Hazard() : []]);
        _frame.IsInTry = wasInTry;

        var handler = Nested(() => [.. Observe(watched), .. _dice.Chance(50) ? Body() : []]);
        return [new Compound("", [new("try", body), new("catch", handler)], "end try")];
    }

    /// <summary>A block with variables of its own, which start again each time it is entered.</summary>
    private List<Statement> BlockScope()
    {
        _scopes.Open();
        _frame.Recent.Clear();
        var variables = NewVariables(_dice.Between(1, 2));
        var declarations = new List<string>();
        var statements = new List<Statement>();
        DeclareAndSet(variables, declarations, statements);
        statements.AddRange(Body());
        statements.AddRange(variables.SelectMany(group => group).SelectMany(Observe));
        _scopes.Close();
        return [new Verbatim(declarations), .. statements];
    }

    /// <summary>A loop made of jumps, with a second way in.</summary>
    private List<Statement>? GotoLoop()
    {
        if (_frame.Rounds > RoundsBudget)
            return null;

        var counter = NewCounter();
        var top = UniqueName("top");
        var middle = UniqueName("middle");
        var rounds = _dice.Between(1, 7);
        Simple Goto(string label) => new(_dice.Chance(30) ? $"goto({label})" : $"goto {label}");
        Choice GoIf(Term condition, string label) => If(condition, [Goto(label)]);
        List<Statement> Part() => Repeated(counter, new(0, rounds), null, Body);

        List<Statement> block =
        [
            new Verbatim([$"label {top} :", $"label {middle} :"]),
            _dialect.Assign(counter.Name, Constant(0)),
            GoIf(Guard(1), middle),
            new Simple($"{top} : {Assignment(1).Text}"),
            .. Part(),
            new Simple($"{middle} : {CountUp(counter).Text}"),
            .. Part(),
            GoIf(_dialect.Compare(new(counter.Name), Operator.Less, Constant(rounds)), top),
        ];
        return [If(_dialect.Truth(true), block)];
    }
}

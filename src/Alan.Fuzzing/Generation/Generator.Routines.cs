namespace Alan.Fuzzing.Generation;

// Routines: their signatures, and the order of things in their bodies.
internal sealed partial class Generator
{
    /// <summary>How deep a routine of any shape may recurse.</summary>
    private const int GeneralDepth = 3;

    /// <summary>The mistake that one of the routines still has to take.</summary>
    private Mistake? _unplanted;

    private bool IsInMain => _frame.Routine.Parent is null;

    private static void Plant(Mistake mistake, Definition definition, int position, Func<Statement, Statement> surround)
    {
        definition.Variables.AddRange(mistake.Variables);
        definition.Routines.AddRange(mistake.Routines);
        if (mistake.Statements.Count > 0)
            definition.Statements.Insert(position, surround(new Verbatim(mistake.Statements)));
    }

    /// <summary>Puts a statement where a checker may forget to look. In a loop, a stray jump would be no mistake.</summary>
    private Statement Bury(Statement statement)
    {
        List<Statement> body = [Assignment(0), statement];
        return _dice.Draw(
            (5, () => statement),
            (1, () => If(Guard(0), body)),
            (2, () => If(Guard(0), [Assignment(0)], body)),
            (When(Has(Features.Loops) && !Has(Features.LoopJumps), 1), () => new Loop(_dialect.Truth(false), body)));
    }

    /// <summary>Writes a routine in a frame and a scope of its own.</summary>
    private Definition Inside(Routine routine, Action<Definition> fill)
    {
        var outer = _frame;
        _frame = new(routine) { Checksum = outer.Checksum };
        _scopes.Open();
        foreach (var parameter in routine.Parameters)
            _scopes.Add(parameter).IsReady = true;

        var definition = new Definition(routine);
        fill(definition);
        _scopes.Close();
        _frame = outer;
        return definition;
    }

    private Definition Define(Routine routine) => Inside(routine, definition =>
    {
        // All names are taken first, since it is a ruling what an outer name means above a declaration that hides it.
        var variables = NewVariables(IsInMain ? _dice.Between(3, 6) : _dice.Between(1, 3));
        var lateVariables = Has(Features.LateVariables) && _dice.Chance(25) ? NewVariables(1) : [];
        var children = NewRoutines();

        StartChecksum(definition);
        DeclareAndSet(variables, definition.Variables, definition.Statements);
        if (IsInMain && Has(Features.InputAndOutput))
            definition.Statements.AddRange(Input());
        DefineAll(children, definition);
        DeclareAndSet(lateVariables, definition.LateVariables, definition.Statements);

        var firstFree = definition.Statements.Count;
        definition.Statements.AddRange(Work(children));
        if (_unplanted is { } mistake && (IsInMain || _dice.Chance(30)))
        {
            var position = _dice.Between(firstFree, definition.Statements.Count);
            Plant(mistake, definition, position, mistake.IsSyntactic ? statement => statement : Bury);
            _unplanted = null;
        }

        var shown = variables.Concat(lateVariables).SelectMany(group => group).Concat(routine.Parameters);
        definition.Statements.AddRange(shown.Where(_ => _dice.Chance(IsInMain ? 90 : 55)).SelectMany(Observe));
        definition.Statements.AddRange(Ending());
        definition.Variables.AddRange(_frame.Counters.SelectMany(counter => _dialect.Declare([counter])));
        routine.Cost *= CallsPerEntry(routine.RecursiveCalls, GeneralDepth);
    });

    private static long CallsPerEntry(int recursiveCalls, long depth) =>
        recursiveCalls <= 1 ? 1 + recursiveCalls * depth : (long)Math.Pow(recursiveCalls, depth + 1);

    /// <summary>Random statements, among which each child is called, and the routine itself if it recurses.</summary>
    private IEnumerable<Statement> Work(List<Routine> children)
    {
        var steps = children.ConvertAll<Func<List<Statement>?>>(child => () => SureCall(child));
        if (_frame.Routine.Chain.Any(routine => routine.Depth is not null))
            steps.Add(RecursiveCall);
        if (_frame.Routine.Raises)
            steps.Add(() => [Assertion()]);
        for (var count = IsInMain ? _dice.Between(7, 12) : _dice.Between(2, 4); count > 0; count--)
            steps.Insert(_dice.Between(0, steps.Count), AnyStatement);

        // So that a call shows in the output, even one that should have been skipped.
        if (!IsInMain && !_frame.Routine.IsPure)
            steps.Insert(0, () => Observe(Scalar.Int, Integer(1)));
        return [.. steps.SelectMany(step => step() ?? [])];
    }

    private List<Statement> Ending()
    {
        if (IsInMain && !Has(Features.InputAndOutput))
            return [_dialect.Return(Read(_frame.Checksum!))!];
        if (IsInMain && _dice.Chance(20) && Return() is { } early)
            return [If(Guard(1), [early]), .. Observe(Scalar.Int, Number())];
        if (_frame.Routine.Result is null)
            return _dice.Chance(15) && _dialect.Return(null) is { } exit ? [exit] : [];
        if (Has(Features.Returns) && _dice.Chance(25))
            return [If(Guard(1), [Return()!], [Return()!])];
        return [Return()!];
    }

    /// <summary>Null if the routine has no statement that leaves it.</summary>
    private Statement? Return()
    {
        var result = _frame.Routine.Result;
        if (result == Shape.Int && _frame.Routine.IsPure && _frame.Checksum is { } checksum)
            return _dialect.Return(Confine(Combine(Read(checksum), Operator.Add, Integer(1)), _cell));
        if (result == Shape.Int && !_frame.Routine.IsPure && Has(Features.IfExpressions) && _dice.Chance(30))
            return _dialect.Return(IfExpression(Storable(result, 1), Storable(result, 1), mayAssign: true));
        return _dialect.Return(result is null ? null : Storable(result, 2));
    }

    private void DefineAll(List<Routine> children, Definition definition)
    {
        foreach (var child in children.Where(child => child.Group.Count > 0))
        {
            child.IsReady = true;
            definition.Routines.AddRange(_dialect.Announce(child));
        }

        foreach (var child in children)
        {
            child.IsReady = true;
            var isRecurrence = child.Depth?.Values?.High > GeneralDepth;
            definition.Routines.AddRange(_dialect.Define(isRecurrence ? DefineRecurrence(child) : Define(child)));
        }
    }

    private List<Routine> NewRoutines()
    {
        var count = Math.Min(_routinesLeft, IsInMain ? _dice.Between(1, 3) : _dice.Pick(0, 1, 1, 1, 2));
        _routinesLeft -= count;

        var callEachOther = count > 1 && Has(Features.ForwardCalls) && !_frame.Routine.IsPure && _dice.Chance(35);
        var routines = new List<Routine>();
        for (; count > 0; count--)
            routines.Add(_scopes.Add(!callEachOther && _dice.Chance(18) ? NewRecurrence() : NewRoutine(callEachOther)));
        if (callEachOther)
            routines.ForEach(routine => routine.Group = routines);
        return routines;
    }

    private Routine NewRoutine(bool isInGroup)
    {
        var parent = _frame.Routine;
        var isPure = !isInGroup && (parent.IsPure || _dice.Chance(_isPortable ? 30 : 10));
        var routine = new Routine(NewName(parent, _scopes.InnermostNames, isRoutine: true), parent)
        {
            IsPure = isPure,
            Result = isPure || _dice.Chance(50) ? NewResult() : null,
            Raises = Has(Features.Rich) && !isPure && !isInGroup && _dice.Chance(20),
        };

        if (isInGroup || _dice.Chance(45))
            AddDepth(routine, GeneralDepth);
        for (var count = _dice.Pick(0, 1, 1, 2, 2, 3, 3, 8); count > 0; count--)
            routine.Parameters.Insert(_dice.Between(0, routine.Parameters.Count), NewParameter(routine));
        return routine;
    }

    private Shape NewResult() => _dice.Draw(
        (14, () => Shape.Int),
        (4, () => new Shape(AnyScalar())),
        (When(Features.Bytes, 3), () => new Shape(Scalar.Byte)),
        (When(Features.Rich, 3), () => ShapeInSight(shape => shape.IsArray && shape.Length <= LongestLiteral)));

    private void AddDepth(Routine routine, int depth)
    {
        var name = ParameterName(routine);
        routine.Depth = new(name, Shape.Int, routine, _scopes.Level + 1) { IsWritable = false, Values = new(0, depth) };
        routine.Parameters.Add(routine.Depth);
    }

    // A recurrence must be able to call itself.
    private string ParameterName(Routine routine)
    {
        var taken = routine.Parameters.Select(parameter => parameter.Name);
        return NewName(routine, routine.RecursiveCalls > 0 ? taken.Append(routine.Name) : taken, isRoutine: false);
    }

    private Slot NewParameter(Routine routine)
    {
        // Most other shapes are those of variables in sight, so that there is an argument.
        var shape = _dice.Draw(
            (10, () => Shape.Int),
            (3, () => new Shape(AnyScalar())),
            (When(Features.Bytes, 2), () => Shape.Text),
            (When(Features.Bytes, 1), () => new Shape(Scalar.Byte, LongestLiteral)),
            (6, () => ShapeInSight(shape => !shape.IsPointer && (!Has(Features.Rich) || shape.Length <= LongestLiteral))),
            (When(Features.Rich, 2), NewPointerShape));
        var isInSight = ShapeInSight(other => other == shape) is not null;
        var mayBeOpen = shape.IsArray && Has(Features.Bytes);
        var mayBeFixed = Has(Features.Matrices) && isInSight;
        if (mayBeOpen && (!mayBeFixed || _dice.Chance(60)))
            shape = shape with { IsOpen = true };

        var mode = NewMode(routine, shape);
        var holdsBytes = IsBuffer(shape) || shape is { IsOpen: true, Scalar: Scalar.Byte };
        var takesLiterals = holdsBytes && (!isInSight || _dice.Chance(60));
        var isWritable = mode != Mode.Constant && !takesLiterals;
        return new(ParameterName(routine), shape, routine, _scopes.Level + 1) { Mode = mode, IsWritable = isWritable };
    }

    private Mode NewMode(Routine routine, Shape shape)
    {
        if (Has(Features.Bytes) && (shape.IsArray || IsBuffer(shape)))
            return Mode.Reference;
        if (shape.IsPointer || !Has(Features.References))
            return Mode.Value;
        if (routine.IsPure)
            return Has(Features.Rich) && _dice.Chance(40) ? Mode.Constant : Mode.Value;
        if (!Has(Features.Rich))
            return _dice.Pick(Mode.Value, Mode.Reference);

        // Whether `const` copies, and whether `valres` copies back after an error, are rulings.
        List<Mode> modes = [Mode.Value, Mode.Value, Mode.Reference, Mode.Reference];
        if (!_isPortable || !routine.Raises)
            modes.Add(Mode.ValueResult);
        if (!_isPortable)
            modes.Add(Mode.Constant);
        return _dice.Pick(modes);
    }

    /// <summary>A small function that goes deep, or that calls itself twice, as factorial and Fibonacci do.</summary>
    private Routine NewRecurrence()
    {
        var name = NewName(_frame.Routine, _scopes.InnermostNames, isRoutine: true);
        var calls = _dice.Between(1, 2);
        var routine = new Routine(name, _frame.Routine) { IsPure = true, Result = Shape.Int, RecursiveCalls = calls };
        AddDepth(routine, calls == 2 ? 7 : _dice.Pick(8, 12, _course.DeepestRecursion));
        if (_dice.Chance(40))
            routine.Parameters.Add(new(ParameterName(routine), Shape.Int, routine, _scopes.Level + 1));
        return routine;
    }

    private Definition DefineRecurrence(Routine routine) => Inside(routine, definition =>
    {
        var depth = Read(routine.Depth!);
        var isBase = _dialect.Compare(depth, Operator.Less, Constant(routine.RecursiveCalls));
        var first = _dice.Chance(50) ? Confine(depth, _cell) : Storable(Shape.Int, 0);

        // The left operand is still needed when the call on its right returns.
        var left = routine.RecursiveCalls == 2 ? CallBack(routine, descent: 2) : Combine(depth, AnyOperator(), Leaf(Scalar.Int, 0));
        var sum = Combine(left, _dice.Pick(Operator.Add, Operator.Add, Operator.Subtract), CallBack(routine, descent: 1));
        var next = Confine(sum, _cell);

        if (Has(Features.Returns))
            definition.Statements.AddRange([If(isBase, [_dialect.Return(first)!]), _dialect.Return(next)!]);
        else
            definition.Statements.Add(_dialect.Return(new($"if ({isBase}) {{ {first} }} else {{ {next} }}"))!);

        var calls = CallsPerEntry(routine.RecursiveCalls, routine.Depth!.Values!.Value.High);
        routine.Cost = (routine.Cost + 1) * calls / routine.RecursiveCalls;
    });
}

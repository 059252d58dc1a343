namespace Alan.Fuzzing.Generation;

// Calls. One that may lead back to a routine in progress passes less depth than it was given, so all recursion ends.
internal sealed partial class Generator
{
    /// <summary>Roughly how many statements one call, in all its rounds, may run.</summary>
    private const int CallBudget = 400;

    /// <summary>A routine that can be called here with no care for recursion.</summary>
    private Routine? Callee(Func<Routine, bool> suits)
    {
        bool IsAffordable(Routine routine) => _frame.Rounds * routine.Cost <= CallBudget;
        var callable = _scopes.Routines.Where(routine => MayCall(routine) && DepthOwner(routine) is null && IsAffordable(routine));
        return _dice.PickOrDefault(callable.Where(suits));
    }

    private bool MayCall(Routine callee)
    {
        var caller = _frame.Routine;
        if (caller.IsPure && !callee.IsPure)
            return false;
        if (!_isPortable)
            return true;
        if (callee.Raises && !_frame.IsInTry && !caller.Raises)
            return false;

        var isNear = callee.Parent == caller || callee.Parent == caller.Parent;
        return isNear || (caller.Chain.Contains(callee) ? _course.CallsEnclosing : _course.CallsOuter);
    }

    /// <summary>The routine in progress that a call may lead back to; null if there is none.</summary>
    private Routine? DepthOwner(Routine callee) =>
        _frame.Routine.Chain.FirstOrDefault(routine => routine == callee || routine.Group.Contains(callee));

    private Term? CallInExpression(Shape result, int depth)
    {
        if (depth <= 0)
            return null;
        var callee = Callee(routine => routine.Result == result && (routine.IsPure || !_isPortable));
        return callee is null ? null : CallOf(callee, depth);
    }

    private Term? CallOf(Routine callee, int depth, Term? recursionDepth = null) =>
        Arguments(callee, depth, recursionDepth) is { } arguments ? ValueOf(callee, arguments) : null;

    /// <summary>A recurrence's call of itself, with less depth.</summary>
    private Term CallBack(Routine recurrence, int descent) => CallOf(recurrence, 1, Shift(Read(recurrence.Depth!), -descent))!;

    private Term ValueOf(Routine callee, List<string> arguments) =>
        Stored(_dialect.CallExpression(callee.Name, arguments), callee.Result!.Scalar) with { HasCall = true };

    private List<Statement>? CallStatement() => Callee(_ => true) is { } callee ? Invoke(callee, null) : null;

    /// <summary>A call that shows in the output, where it is easy to make it twice or not at all.</summary>
    private List<Statement>? FragileCall()
    {
        if (ActingCall() is not { } call)
            return null;

        var array = Writable(shape => shape.IsVector);
        if (array is not null && _isPortable && _dice.Chance(60))
        {
            var index = Confine(call, IndicesOf(array.Shape.Length));
            var value = array.Shape.Scalar == Scalar.Int ? Confine(Number(), _cell) : Literal(array.Shape.Scalar);
            return [_dialect.Assign(_dialect.Element(array.Name, [index]), value)];
        }

        var product = _dice.Chance(50)
            ? Combine(call, Operator.Multiply, Constant(0))
            : Combine(Constant(0), Operator.Multiply, call);
        return [_dialect.Assign(IntVariable().Name, product)];
    }

    private Term? ActingCall()
    {
        var callee = Callee(routine => routine.Result == Shape.Int && !routine.IsPure);
        return callee is null ? null : CallOf(callee, 1);
    }

    /// <summary>The main routine is visible inside itself, but has no parameter that could end a recursion.</summary>
    private List<Statement>? MentionOfMain()
    {
        var main = _frame.Routine.Chain.Last();
        return _scopes.Names.Contains(main.Name) ? null : [If(_dialect.Truth(false), [_dialect.Call(main.Name)])];
    }

    /// <summary>A call of a child, whatever it costs, so that no routine goes untested.</summary>
    private List<Statement>? SureCall(Routine child) => child.Raises ? Try(() => Invoke(child, null) ?? []) : Invoke(child, null);

    /// <summary>A call of the routine itself, of one around it, or of one that is declared ahead with either.</summary>
    private List<Statement>? RecursiveCall()
    {
        bool Suits(Routine routine) =>
            MayCall(routine) && DepthOwner(routine) is { RecursiveCalls: < 2, Depth: { } depth } && _scopes.Slots.Contains(depth);
        if (_frame.Rounds > 1 || _dice.PickOrDefault(_scopes.Routines.Where(Suits)) is not { } callee)
            return null;

        var owner = DepthOwner(callee)!;
        var depth = Read(owner.Depth!);
        owner.RecursiveCalls++;

        // Whoever calls this routine in a loop would multiply the recursion.
        if (owner != _frame.Routine)
            _frame.Routine.Cost += CallBudget / 2;
        if (Invoke(callee, Shift(depth, -1)) is not { } call)
            return null;
        return [If(_dialect.Compare(depth, Operator.Greater, Constant(0)), call)];
    }

    private List<Statement>? Invoke(Routine callee, Term? recursionDepth)
    {
        if (Arguments(callee, 2, recursionDepth) is not { } arguments)
            return null;
        if (callee.Result is null)
            return [_dialect.Call(callee.Name, arguments)];
        return UseResult(callee, ValueOf(callee, arguments));
    }

    /// <summary>Shows or stores what a call gives; null if there is no way to.</summary>
    private List<Statement>? UseResult(Routine callee, Term value)
    {
        var shape = callee.Result!;
        var target = Writable(other => other == shape);
        if (shape == Shape.Int && _dice.Chance(60))
            value = WithOperand(value, callee.IsPure || !_isPortable ? Integer(1) : Unchanging());
        if (shape.Scalar == Scalar.Byte && Has(Features.Bytes) && _dice.Chance(60))
            return _dice.Chance(50) ? Observe(Scalar.Int, Extend(value)) : ObserveByComparing(Scalar.Byte, value);
        if (shape == Shape.Int && _frame.Checksum is null && _dice.Chance(30))
            return Observe(Scalar.Int, value);
        if (target is null)
            return shape.IsScalar ? Observe(shape.Scalar, value) : null;

        var store = _dialect.Assign(target.Name, shape == Shape.Int ? Confine(value, _cell) : value);
        return _dice.Chance(60) ? [store, .. Observe(target)] : [store];
    }

    // On the left, the operand must outlast the call.
    private Term WithOperand(Term call, Term operand) =>
        _dice.Chance(75) ? Combine(operand, AnyOperator(), call) : Combine(call, AnyOperator(), operand);

    private List<string>? Arguments(Routine callee, int depth, Term? recursionDepth)
    {
        var arguments = new List<string>();
        var places = new List<(Shape Shape, string Text)>();
        foreach (var parameter in callee.Parameters)
        {
            var text = parameter == callee.Depth
                ? (recursionDepth ?? FreshDepth(parameter)).Text
                : Argument(callee, parameter, depth, places);
            if (text is null)
                return null;
            arguments.Add(_dialect.Argument(parameter, text));
        }

        if (recursionDepth is null)
            _frame.Routine.Cost += _frame.Rounds * callee.Cost;
        return arguments;
    }

    private Term FreshDepth(Slot parameter)
    {
        var deepest = parameter.Values!.Value.High;
        return _dice.Chance(25) ? Bounded(new(0, deepest)) : Constant(_dice.Between(deepest / 2, deepest));
    }

    /// <summary>Null if nothing in sight will do. The same place is often given twice, which makes two names for it.</summary>
    private string? Argument(Routine callee, Slot parameter, int depth, List<(Shape Shape, string Text)> places)
    {
        var shape = parameter.Shape;
        if (shape.IsPointer)
            return AddressFor(shape, _scopes.Level)?.Text;
        if (IsBuffer(shape) && !parameter.IsWritable)
            return AnyText().Text;
        if (shape is { IsOpen: true, Scalar: Scalar.Byte, RowLength: 0, Length: <= LongestText } && !parameter.IsWritable)
        {
            var array = Place(shape, depth, isWritten: false);
            return array is not null && _dice.Chance(50) ? array : BytesLiteral(shape.Length).Text;
        }

        var isCopied = parameter.Mode is Mode.Value or Mode.Constant;
        var mayRepeat = !_isPortable || parameter.Mode != Mode.ValueResult;
        var earlier = places.Find(place => shape.Accepts(place.Shape)).Text;
        if (earlier is not null && mayRepeat && _dice.Chance(40))
            return earlier;
        if (isCopied && _dice.Chance(65))
            return Storable(shape, depth - 1).Text;

        // A variable that is passed by value shows whether the callee's changes stay its own.
        var place = Place(shape, depth, isWritten: !callee.IsPure);
        if (place is null)
            return isCopied ? Storable(shape, depth - 1).Text : null;
        places.Add((shape, place));
        return place;
    }
}

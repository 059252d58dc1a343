namespace Alan.Fuzzing.Generation;

internal sealed partial class Generator
{
    private const int DeepestNesting = 3;

    private List<string> Statements(int count, int nesting)
    {
        // An expression may name what only this block declares.
        var outer = _recent;
        _recent = [.. outer];
        List<string> lines = [.. Enumerable.Range(0, count).SelectMany(_ => Statement(nesting))];
        _recent = outer;
        return lines;
    }

    private List<string> Inner(int nesting) => Statements(_random.Next(1, 4), nesting + 1);

    private List<string> Statement(int nesting) => _random.Next(nesting < DeepestNesting ? 32 : 20) switch
    {
        < 3 => AnyScalar() is var type ? Observe(type, Value(type, 2)) : [],
        < 7 => CallStatement(),
        7 => CopyThenChange(),
        8 => Exit(),
        9 when Has(Features.Rich) && !_isPortable => PointerOrArrayAssignment(),
        9 when Has(Features.Bytes) && !_isPortable => Strings(),
        10 when !_isPortable => GuardedOperation(),
        11 => StoreThenLoad(),
        < 20 => Assignment(_random.Next(4)),
        < 24 => _dialect.If(Condition(2), Inner(nesting), Chance(50) ? Inner(nesting) : null),
        24 => Flag(nesting),
        < 29 when Has(Features.Loops) => Loop(nesting),
        _ when Has(Features.Cases) => Cases(nesting),
        _ when Has(Features.Rich) => Chance(55) && !_isPortable ? Try(nesting) : Chance(50) ? Scope(nesting) : GotoLoop(nesting),
        _ => Assignment(3),
    };

    private string IntVariable() =>
        Pick([.. _visible.Where(slot => slot is { IsWritable: true, Range: null } && slot.Shape == Shape.Int).TakeLast(4)]).Name;

    private List<string> Assignment(int depth)
    {
        var shape = new Shape(AnyScalar());
        return [Place(shape, depth, isWritten: true) is { } target
            ? _dialect.Assign(target, Storable(shape, depth))
            : _dialect.Assign(IntVariable(), Storable(Shape.Int, depth))];
    }

    private List<string> CallStatement()
    {
        if (Callee(_ => true) is not { } callee || Arguments(callee, 2) is not { } arguments)
            return Assignment(2);
        if (callee.Result is null)
            return [_dialect.CallStatement(callee.Name, arguments)];
        var target = PickOrDefault(_visible.Where(slot =>
            slot is { IsWritable: true, Range: null } && slot.Shape == callee.Result));
        return target is null ? Assignment(2) : [_dialect.Assign(target.Name, $"{callee.Name}({string.Join(", ", arguments)})")];
    }

    // Whatever runs between a copy and its use may change the original.
    private List<string> CopyThenChange()
    {
        var (copy, original) = (IntVariable(), IntVariable());
        List<string> change = Chance(40) ? [_dialect.Assign(original, Storable(Shape.Int, 1))]
            : Chance(60) ? CallStatement()
            : Assignment(1);
        return [_dialect.Assign(copy, original), .. Chance(30) ? _dialect.If(Condition(1), change, null) : change,
            .. Observe(Scalar.Int, Stored(copy))];
    }

    // Likewise between a store and a load, or between two stores.
    private List<string> StoreThenLoad()
    {
        var place = Place(Shape.Int, 0, isWritten: true)!;
        List<string> last = Chance(60) ? Observe(Scalar.Int, Stored(place)) : [_dialect.Assign(place, Storable(Shape.Int, 0))];
        return [_dialect.Assign(place, Storable(Shape.Int, 1)), .. Chance(50) ? CallStatement() : Assignment(1), .. last];
    }

    // A test that the branch before it has settled.
    private List<string> Flag(int nesting)
    {
        var flag = IntVariable();
        List<string> Set() => [_dialect.Assign(Chance(85) ? flag : IntVariable(), $"{_random.Next(3)}")];
        return [.. _dialect.If(Condition(1), Set(), Set()),
            .. _dialect.If(
                _dialect.Compare(flag, Pick("==", "!=", "<", "<=", ">", ">="), "1"),
                Inner(nesting),
                Observe(Scalar.Int, Constant(7)))];
    }

    // An index or divisor under a test that makes it safe, or that misses by one.
    private List<string> GuardedOperation()
    {
        var (x, slack) = (IntVariable(), Chance(_risk * 6) ? 1 : 0);
        List<string> Near(int edge) =>
            Chance(50) ? _dialect.If(Condition(1), [_dialect.Assign(x, Constant(edge + Pick(-1, 0, 0, 1)).Text)], null) : [];
        if (PickOrDefault(_visible.Where(slot => slot.Shape is { Length: > 0, RowLength: 0, IsPointer: false })) is not { } array
            || Chance(30))
        {
            var nonzero = Pick(
                _dialect.Compare(x, ">", Constant(-slack).Within(Tightness.Sum)),
                _dialect.Compare(x, "<=", Constant(slack - 1).Within(Tightness.Sum)),
                _dialect.Compare(x, "!=", $"{slack}"));
            return [.. Near(0),
                .. _dialect.If(nonzero, [_dialect.Assign(IntVariable(), Combine(Leaf(Scalar.Int, 0), "/", new(x)).Text)], null)];
        }

        var (first, last) = (_dialect.FirstIndex, _dialect.FirstIndex + array.Shape.Length - 1);
        var above = Pick(
            _dialect.Compare(x, ">=", $"{first}"),
            _dialect.Compare(x, ">", Constant(first - 1 - slack).Within(Tightness.Sum)));
        var below = Pick(_dialect.Compare(x, "<=", $"{last + slack}"), _dialect.Compare($"{last + 1 + slack}", ">", x));
        return [.. Near(Pick(first, last + 1)),
            .. _dialect.If(
                $"{above} {_dialect.Operator("&&")} {below}",
                Observe(array.Shape.Scalar, new($"{array.Name}[{x}]")),
                null)];
    }

    private List<string> Exit()
    {
        if (_frame.Loops.Count > 0 && Has(Features.LoopJumps) && Chance(70))
            return _dialect.Jump(leaves: Chance(50), Chance(50) ? Pick([.. _frame.Loops]) : null, Condition(1));
        if (!Has(Features.Returns) || _frame.Signature.Parent is null
            || _dialect.Return(_frame.Signature.Result is { } shape ? Storable(shape, 2) : null) is not { } exit)
            return Assignment(1);
        return _dialect.If(Condition(1), [exit], null);
    }

    private List<string> Strings()
    {
        var open = new Shape(Scalar.Byte, 2, IsOpen: true);
        string Text() =>
            Chance(30 + _risk * 5) && _risk > 0 && Place(open, 1, isWritten: true) is { } array
                ? array
                : Pick("\"\"", "\"a\"", "\"b\"", "\"ab\\0c\"");
        return _random.Next(4) switch
        {
            0 => Observe(Scalar.Int, new($"strcmp({Text()}, {Text()}) + strlen({Text()})", Tightness.Sum)),
            1 => [_dialect.CallStatement("writeString", [Text()])],
            _ => [_dialect.CallStatement(
                Chance(_risk * 5) ? "strcat" : "strcpy",
                [Place(open, 1, isWritten: true) ?? "\"xyz\"", _risk > 0 ? Text() : "\"z\""])],
        };
    }

    private List<string> PointerOrArrayAssignment() => PickOrDefault(_visible.Where(slot => slot is { IsWritable: true, Shape.IsScalar: false })) switch
    {
        { Shape.IsPointer: true } pointer when AddressFor(pointer) is { } address => [_dialect.Assign(pointer.Name, address)],
        { Shape.IsPointer: false } array => [_dialect.Assign(array.Name, Storable(array.Shape, 2))],
        _ => Assignment(2),
    };

    private string NewCounter()
    {
        _frame.Counters.Add(new(NewName("i"), Shape.Int, _depth));
        return _frame.Counters[^1].Name;
    }

    private List<string> Counted(string counter, int low, int high, Func<List<string>> body)
    {
        _visible.Add(new(counter, Shape.Int, _depth, IsWritable: false, Range: (low, high)));
        var lines = body();
        _visible.RemoveAt(_visible.Count - 1);
        return lines;
    }

    private List<string> Loop(int nesting)
    {
        var (counter, name, rounds, isDown) = (NewCounter(), NewName("l"), _random.Next(1, 6), Chance(30));
        List<string> Body(int low, int high, bool mayJump) => Counted(counter, low, high, () =>
        {
            List<string> outer = [.. _frame.Loops];
            _frame.Loops.RemoveRange(0, mayJump ? 0 : outer.Count);
            _frame.Loops.AddRange(mayJump ? [name] : []);
            List<string> lines = [.. Inner(nesting), .. Chance(40) ? Sweep(counter, low, high) : []];
            _frame.Loops.Clear();
            _frame.Loops.AddRange(outer);
            return lines;
        });

        if (Has(Features.Rich) && Chance(40))
            return ZenoDialect.Enclose(
                isDown ? $"for decreasing {counter} := {rounds}...1 do" : $"for {counter} := 1...{rounds} do",
                Body(1, rounds, mayJump: true),
                "end for");

        // A jump could skip a step at the end of the body, so only a body that steps first has jumps.
        var (start, step) =
            (_dialect.Assign(counter, isDown ? $"{rounds}" : "0"), _dialect.Assign(counter, $"{counter} {(isDown ? '-' : '+')} 1"));
        var goesOn = isDown ? Pick(_dialect.Compare(counter, ">", "0"), _dialect.Compare(counter, ">=", "1"))
            : Pick(
                _dialect.Compare(counter, "<", $"{rounds}"),
                _dialect.Compare(counter, "<=", $"{rounds - 1}"),
                _dialect.Compare(counter, "!=", $"{rounds}"));
        var stepsFirst = Chance(50);
        var low = stepsFirst == isDown ? 0 : 1;
        List<string> body = stepsFirst
            ? [step, .. Body(low, low + rounds - 1, mayJump: true)]
            : [.. Body(low, low + rounds - 1, mayJump: false), step];
        return [start, .. Has(Features.Rich) && Chance(40)
            ? ZenoDialect.Enclose("repeat", body, $"until {_dialect.Not(goesOn)}")
            : _dialect.While(goesOn, body, name)];
    }

    // The kind of access that loop optimisations look for: an index that moves with the counter.
    private List<string> Sweep(string counter, int low, int high)
    {
        var array = PickOrDefault(_visible.Where(slot =>
            slot is { IsWritable: true, Shape: { Scalar: Scalar.Int, Length: > 0, RowLength: 0, IsPointer: false } }
                && (high - low < slot.Shape.Length || Chance(_risk * 8))));
        if (array is null)
            return [];
        var index = Chance(30) ? $"{_dialect.FirstIndex + high} - {counter}" : Shifted(new(counter), _dialect.FirstIndex - low);
        var cell = $"{array.Name}[{(Chance(_risk * 4) ? $"{index} + {IntVariable()}" : index)}]";
        return [_dialect.Assign(cell, Reduce(Combine(Stored(cell), "+", Leaf(Scalar.Int, 0)), PortableBound).Text)];
    }

    private List<string> Cases(int nesting)
    {
        var (keyword, counter) = (Pick("switchcase", "forcase", "incase"), NewCounter());
        var arms = Enumerable.Range(0, _random.Next(1, 4)).Select(_ => keyword == "switchcase"
            ? (Condition(1), Inner(nesting))
            : (
                $"{counter} < {_random.Next(1, 5)} and [{Condition(1)}]",
                [_dialect.Assign(counter, $"{counter} + 1"), .. Inner(nesting)]));
        return [_dialect.Assign(counter, "0"),
            .. CimpleDialect.Cases(keyword, [.. arms], keyword == "incase" ? null : Inner(nesting))];
    }

    private List<string> Try(int nesting)
    {
        List<string> Hazard() => _random.Next(3) switch
        {
            0 => [$"assert {Condition(1)}"],
            1 => [_dialect.Assign(IntVariable(), $"{Number().Within(Tightness.Product)} div {IntVariable()}")],
            _ => [.. CallStatement(), .. _dialect.If(Condition(1), [_dialect.Assign(IntVariable(), "readInt()")], null)],
        };

        var watched = IntVariable();
        List<string> body =
            [_dialect.Assign(watched, Storable(Shape.Int, 0)), .. Hazard(), .. Inner(nesting),
                _dialect.Assign(watched, Storable(Shape.Int, 1)), .. Hazard()];
        return [.. ZenoDialect.Enclose("try", body, "catch")[..^1],
            .. ZenoDialect.Enclose(
                "catch",
                [.. Observe(Scalar.Int, new(watched)), .. Chance(30) ? Hazard() : Inner(nesting)],
                "end try")];
    }

    // A block with variables of its own, which start again each time it is entered.
    private List<string> Scope(int nesting)
    {
        var (condition, visible) = (Condition(1), _visible.Count);
        _depth++;
        List<Slot> variables = [NewVariable(Shape.Int), NewVariable(AnyShape())];
        List<string> body =
            [.. variables.Select(ZenoDialect.Declare), .. Initialize(variables, mayRead: false), .. Inner(nesting),
                .. variables.SelectMany(Observe)];
        _visible.RemoveRange(visible, variables.Count);
        _depth--;
        return _dialect.If(condition, body, null);
    }

    // A loop made of jumps, with a second way in.
    private List<string> GotoLoop(int nesting)
    {
        var (counter, top, middle) = (NewCounter(), NewName("top"), NewName("middle"));
        return _dialect.If("true", [
            $"label {top} :", $"label {middle} :", $"{counter} := 0",
            .. _dialect.If(Condition(1), [$"goto {middle}"], null),
            $"{top} : {Assignment(1)[0]}", .. Inner(nesting),
            $"{middle} : {counter} := {counter} + 1", .. Inner(nesting),
            .. _dialect.If($"{counter} < {_random.Next(1, 4)}", [$"goto {top}"], null)], null);
    }
}

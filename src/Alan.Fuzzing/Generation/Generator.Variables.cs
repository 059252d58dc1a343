namespace Alan.Fuzzing.Generation;

// Variables: their shapes, their first values, and how their last ones are shown.
internal sealed partial class Generator
{
    /// <summary>The longest array that is written out cell by cell.</summary>
    private const int LongestLiteral = 5;

    /// <summary>Its indices do not fit a byte.</summary>
    private const int LongArray = 300;

    private bool IsBuffer(Shape shape) => shape.Scalar == Scalar.Text && Has(Features.Bytes);

    /// <summary>A type whose values can be assigned.</summary>
    private Scalar AnyScalar()
    {
        List<Scalar> scalars = [Scalar.Int, Scalar.Int, Scalar.Int];
        if (Has(Features.Bytes))
            scalars.AddRange(Scalar.Byte, Scalar.Byte);
        if (Has(Features.TruthValues))
            scalars.Add(Scalar.Bool);
        if (Has(Features.Rich))
            scalars.AddRange(Scalar.Int, Scalar.Byte, Scalar.Real, Scalar.Real, Scalar.Text);
        return _dice.Pick(scalars);
    }

    private Shape? ShapeInSight(Func<Shape, bool> suits) =>
        _dice.PickOrDefault(_scopes.All.OfType<Slot>().Where(slot => slot.IsWritable).Select(slot => slot.Shape).Where(suits));

    private Shape? NewPointerShape()
    {
        var target = ShapeInSight(shape => !shape.IsPointer && shape.Length <= LongestLiteral);
        return target is null ? null : target with { IsPointer = true };
    }

    private Shape NewShape() => _dice.Draw(
        (20, () => new Shape(AnyScalar())),
        (When(Features.Arrays, 10), () => new Shape(AnyScalar(), _dice.Pick(1, 2, 3, 3, 4, 5, 5, 12))),
        (When(Has(Features.Arrays) && IsInMain, 2), () => new Shape(AnyScalar(), LongArray)),
        (When(Features.Matrices, 4), () => new Shape(AnyScalar(), _dice.Between(2, 3), _dice.Between(2, 4))),
        (When(Features.Bytes, 6), () => Shape.Text),
        (When(Features.Rich, 5), NewPointerShape));

    /// <summary>Groups of variables that can share a declaration. The first is of ints, so that there always is one to assign.</summary>
    private List<List<Slot>> NewVariables(int groups)
    {
        var variables = new List<List<Slot>>();
        while (variables.Count < groups)
        {
            var isFirst = variables.Count == 0;
            var shape = isFirst ? Shape.Int : NewShape();
            var isConstant = !isFirst && Has(Features.Rich) && shape.IsScalar && _dice.Chance(25);
            var count = !isConstant && shape.IsScalar && _dice.Chance(30) ? 2 : 1;
            variables.Add([.. Enumerable.Range(0, count).Select(_ => NewVariable(shape, isConstant))]);
        }

        return variables;
    }

    private Slot NewVariable(Shape shape, bool isConstant)
    {
        var name = NewName(_frame.Routine, _scopes.InnermostNames, isRoutine: false);
        var mode = isConstant ? Mode.Constant : Mode.Value;
        return _scopes.Add(new Slot(name, shape, _frame.Routine, _scopes.Level) { Mode = mode, IsWritable = !isConstant });
    }

    private void DeclareAndSet(List<List<Slot>> groups, List<string> declarations, List<Statement> statements)
    {
        // Initialisers run before any statement, and so can read only each other.
        var unset = new List<List<Slot>>();
        foreach (var group in groups)
        {
            var wantsInitializer = group[0].Mode == Mode.Constant || (Has(Features.Rich) && WantsInitializer(group[0]));
            if (!wantsInitializer || statements.Count > 0)
            {
                unset.Add(group);
                continue;
            }

            var value = Storable(group[0].Shape, 1);
            declarations.AddRange(_dialect.Declare(group).Select(line => $"{line} := {value}"));
            group.ForEach(variable => variable.IsReady = true);
        }

        foreach (var group in unset)
        {
            declarations.AddRange(_dialect.Declare(group));
            foreach (var variable in group)
                statements.AddRange(Set(variable));
        }
    }

    private bool WantsInitializer(Slot variable) =>
        !variable.Shape.IsPointer && variable.Shape.Length <= LongestLiteral && _dice.Chance(50);

    /// <summary>Gives a variable its first value, and so makes it ready. A pointer that has nothing to point to stays unused.</summary>
    private List<Statement> Set(Slot variable)
    {
        if (variable.Shape.IsPointer)
        {
            var address = AddressFor(variable.Shape, variable.Level);
            variable.IsReady = address is not null;
            return address is null || _dice.Chance(_risk) ? [] : [_dialect.Assign(variable.Name, address)];
        }

        var staysZero = !_isPortable && !Has(Features.NeedsInitialization) && _dice.Chance(35);
        var statements = staysZero ? [] : Fill(variable.Name, variable.Shape, []);
        variable.IsReady = true;
        return statements;
    }

    private List<Statement> Fill(string name, Shape shape, List<Term> indices)
    {
        if (IsBuffer(shape))
            return [_dialect.Call("strcpy", name, TextLiteral().Text)];
        if (shape.IsScalar && indices.Count == 0)
            return [_dialect.Assign(name, Storable(shape, 1))];
        if (shape.IsScalar)
            return [_dialect.Assign(_dialect.Element(name, indices), FirstValue(shape, indices))];

        List<Statement> FillElement(Term index) => Fill(name, shape.Element, [.. indices, index]);
        if (shape.Length <= 2)
            return [.. Enumerable.Range(_dialect.FirstIndex, shape.Length).SelectMany(index => FillElement(Constant(index)))];
        return Sweep(IndicesOf(shape.Length), FillElement);
    }

    // Cells that differ show when two of them are confused.
    private Term FirstValue(Shape cell, List<Term> indices)
    {
        var position = indices.Aggregate((row, column) => Combine(Scale(row, 5), Operator.Add, column));
        var number = Combine(Scale(position, _dice.Pick(1, 3, 7, 37)), Operator.Add, Leaf(Scalar.Int, 0));
        if (cell.Scalar == Scalar.Int && _dice.Chance(75))
            return Confine(number, _cell);
        if (cell.Scalar == Scalar.Byte && Has(Features.Bytes))
            return Shrink(Confine(number, new(0, 250)));
        return Storable(cell, 1);
    }

    /// <summary>A routine gathers what it cannot print. A pure one returns it; without output, the program does.</summary>
    private void StartChecksum(Definition definition)
    {
        var needsOwn = _frame.Routine.IsPure || (IsInMain && !Has(Features.InputAndOutput));
        if (!needsOwn)
            return;

        var checksum = new Slot(UniqueName("sum"), Shape.Int, _frame.Routine, _scopes.Level);
        _frame.Checksum = checksum;
        var declarations = _dialect.Declare([checksum]);
        if (Has(Features.Rich))
        {
            definition.Variables.AddRange(declarations.Select(line => line + " := 1"));
            return;
        }

        definition.Variables.AddRange(declarations);
        definition.Statements.Add(_dialect.Assign(checksum.Name, Constant(1)));
    }

    private Interval ChecksumValues => new(0, _course.HasWideInts ? 9972 : 96);

    private IEnumerable<Statement> Observe(Slot slot)
    {
        if (!_scopes.Slots.Contains(slot))
            return [];
        if (slot.Shape.IsScalar)
            return Observe(slot.Shape.Scalar, Read(slot));

        var target = slot.Shape.Target;
        var name = slot.Shape.IsPointer ? $"@{slot.Name}" : slot.Name;
        List<Statement> Show(params List<Term> indices) =>
            Observe(target.Scalar, Stored(indices.Count == 0 ? name : _dialect.Element(name, indices), target.Scalar));

        if (target.IsScalar)
            return Show();

        var all = IndicesOf(target.Length);
        if (target.Length == LongArray)
            return Sweep(all with { High = 4 }, index => [.. Show(index), .. Show(Shift(index, all.High - 4))]);
        return Sweep(all, index => target.RowLength == 0 ? Show(index) : Show(index, Index(target.RowLength, 1)));
    }

    /// <summary>Makes a value show in the output, directly or through the checksum.</summary>
    private List<Statement> Observe(Scalar type, Term value)
    {
        if (type == Scalar.Bool)
            return [If(value, Observe(Scalar.Int, Constant(1)), Observe(Scalar.Int, Constant(0)))];
        if (_frame.Checksum is not { } checksum)
            return _dialect.Print(type, value);
        if (type == Scalar.Byte && Has(Features.Bytes))
            return Observe(Scalar.Int, Extend(value));
        if (type != Scalar.Int)
            return IsBuffer(new(type)) ? [] : ObserveByComparing(type, value);

        var mixed = Combine(Scale(Read(checksum), 31), Operator.Add, Natural(value));
        if (!_isPortable || Has(Features.Remainder))
            return [_dialect.Assign(checksum.Name, Confine(mixed, ChecksumValues))];

        // Without the operator, a remainder names its operand twice.
        var reduced = Modulo(new(checksum.Name), ChecksumValues.Count);
        return [_dialect.Assign(checksum.Name, mixed), _dialect.Assign(checksum.Name, reduced)];
    }

    private List<Statement> ObserveByComparing(Scalar type, Term value) =>
        Observe(Scalar.Bool, _dialect.Compare(value, AnyRelation(), Literal(type)));
}

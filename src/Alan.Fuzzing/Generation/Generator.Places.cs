namespace Alan.Fuzzing.Generation;

// Variables, elements and the targets of pointers.
internal sealed partial class Generator
{
    /// <summary>The ints whose values are known, and that no call can change.</summary>
    private IEnumerable<Slot> Counters => _scopes.Slots.Where(slot => slot.Values is not null);

    private Term Read(Slot slot)
    {
        if (slot == _frame.Checksum)
            return new(slot.Name) { Values = ChecksumValues };
        return slot.Values is { } values ? new(slot.Name) { Values = values } : Stored(slot.Name, slot.Shape.Scalar);
    }

    private Term Stored(string place, Scalar type) => new(place) { Values = type == Scalar.Byte ? Interval.AnyByte : _cell };

    private Term Unchanging() => _dice.Chance(60) && _dice.PickOrDefault(Counters) is { } counter ? Read(counter) : Number();

    private bool MayWrite(Slot slot)
    {
        var isOwn = slot.Owner == _frame.Routine && slot.Mode == Mode.Value && !slot.Shape.IsPointer;
        return slot.IsWritable && (isOwn || !_frame.Routine.IsPure);
    }

    /// <summary>A variable in sight that may be changed; null if none has a shape that suits.</summary>
    private Slot? Writable(Func<Shape, bool> suits) =>
        _dice.PickOrDefault(_scopes.Slots.Where(slot => suits(slot.Shape) && MayWrite(slot)));

    /// <summary>Every routine has one of its own, which an inner block can hide only with another.</summary>
    private Slot IntVariable() => _dice.Pick([.. _scopes.Slots.Where(slot => slot.Shape == Shape.Int && MayWrite(slot))]);

    /// <summary>A place that has a shape; null if none is in sight.</summary>
    /// <param name="shape">The shape.</param>
    /// <param name="depth">How complex its indices may be.</param>
    /// <param name="isWritten">Whether it may be changed through this name.</param>
    /// <param name="outlives">If its address is taken, the level of the pointer, which must not last longer.</param>
    private string? Place(Shape shape, int depth, bool isWritten, int? outlives = null)
    {
        bool Suits(Slot slot)
        {
            if (slot.Values is not null || (isWritten && !MayWrite(slot)) || slot.Level > outlives)
                return false;
            if (!slot.Shape.IsPointer)
                return Holds(slot.Shape, shape);

            // A statement cannot safely start with a parenthesis, so an array behind a pointer is written only whole.
            return outlives is null && (isWritten ? shape == slot.Shape.Target : Holds(slot.Shape.Target, shape));
        }

        var nearest = _dice.Chance(35) ? 3 : int.MaxValue;
        if (_dice.PickOrDefault(_scopes.Slots.Where(Suits).Take(nearest)) is not { } slot)
            return null;

        var indices = new List<Term>();
        for (var current = slot.Shape.Target; !shape.Accepts(current); current = current.Element)
            indices.Add(Index(current.Length, depth - 1));
        var whole = slot.Shape.IsPointer ? $"@{slot.Name}" : slot.Name;
        return indices.Count == 0 ? whole : _dialect.Element(whole, indices);
    }

    private static bool Holds(Shape whole, Shape part) => part.Accepts(whole) || (whole.IsArray && Holds(whole.Element, part));

    private Interval IndicesOf(int length) => new(_dialect.FirstIndex, _dialect.FirstIndex + length - 1);

    private Term Index(int length, int depth)
    {
        var valid = IndicesOf(length);
        return _dice.Draw(
            (60, () => CounterAsIndex(valid)),
            (30, () => Constant(_dice.Pick(valid.Low, valid.High, _dice.Between(valid.Low, valid.High)))),
            (When(depth >= 0 && length > 1, 20), () => _isPortable ? Confine(Integer(depth), valid) : Bounded(valid)),
            (_risk, () => _dice.Chance(50) ? Integer(depth) : Constant(valid.High + 1)));
    }

    // The kind of index that loop optimisations look for.
    private Term? CounterAsIndex(Interval valid)
    {
        bool Fits(Slot slot) => slot.Values!.Value.Count <= valid.Count;
        var counter = _dice.PickOrDefault(Counters.Where(slot => Fits(slot) || _dice.Chance(_risk * 5)));
        if (counter is null)
            return null;

        var values = counter.Values!.Value;
        var slip = _dice.Chance(_risk * 2) ? _dice.Pick(-1, 1) : 0;
        if (_dice.Chance(25))
            return Spell(Constant(valid.Low + values.High + slip), Operator.Subtract, Read(counter));
        return Shift(Read(counter), valid.Low - values.Low + slip);
    }

    /// <summary>What a pointer of a level may hold: only the address of what lives at least as long.</summary>
    private Term? AddressFor(Shape pointer, int level)
    {
        var other = _dice.PickOrDefault(_scopes.Slots.Where(slot => slot.Shape == pointer && slot.Level <= level));
        if (other is not null && _dice.Chance(30))
            return new(other.Name);
        return Place(pointer.Target, 1, isWritten: true, outlives: level) is { } place ? new($"&{place}") : null;
    }
}

namespace Alan.Fuzzing.Generation;

// Operators on terms. In a portable program, operands are first cut down until no result can overflow.
internal sealed partial class Generator
{
    /// <summary>A longer term is not written twice to make a remainder of it.</summary>
    private const int LongestRepeated = 30;

    private Interval Safe => new(-_course.LargestInt, _course.LargestInt);

    private Operator AnyOperator() => _dice.Pick(Operator.Add, Operator.Add, Operator.Subtract, Operator.Subtract, Operator.Multiply);

    private Operator AddOrSubtract() => _dice.Pick(Operator.Add, Operator.Subtract);

    private Operator AnyDivision() => Has(Features.Remainder) && _dice.Chance(50) ? Operator.Remainder : Operator.Divide;

    private Term Spell(Term left, Operator op, Term right)
    {
        var tightness = op is Operator.Add or Operator.Subtract ? Tightness.Sum : Tightness.Product;
        return new($"{left.AtLeast(tightness)} {_dialect.Spell(op)} {right.Above(tightness)}", tightness)
        {
            HasCall = left.HasCall || right.HasCall,
        };
    }

    /// <summary>An operation that is known to be safe.</summary>
    private Term Apply(Term left, Operator op, Term right) =>
        _isPortable ? Spell(left, op, right) with { Values = left.Values.Apply(op, right.Values) } : Spell(left, op, right);

    /// <summary>A sum, a difference or a product.</summary>
    private Term Combine(Term left, Operator op, Term right)
    {
        if (!_isPortable || Safe.Contains(left.Values.Apply(op, right.Values)))
            return Apply(left, op, right);

        var small = new Interval(0, 99);
        if (left.Values.Magnitude > right.Values.Magnitude)
            return Combine(Confine(left, small), op, right);
        return Combine(left, op, Confine(right, small));
    }

    private Term Scale(Term term, int factor) => Combine(term, Operator.Multiply, Constant(factor));

    /// <summary>Only a portable program keeps track of values.</summary>
    private Interval Tracked(Interval values) => _isPortable ? values : Interval.AnyInt;

    private Term Negate(Term term) => _dialect.Sign('-', term) with { Values = Tracked(term.Values.Negated) };

    private Term Divide(Term left, Operator op, Term right)
    {
        if (_isPortable)
            return Apply(Natural(left), op, right.Values.Low > 0 ? right : Confine(right, new(1, 9)));

        var divisor = _dice.Draw(
            (_risk * 3, () => right),
            (50, () => Constant(_dice.Pick(1, -1, 2, 3, 7, -4, 16, int.MinValue))),
            (50, () => Spell(Spell(right, Operator.Multiply, Constant(2)), Operator.Add, Constant(1))));
        return Spell(left, op, divisor);
    }

    /// <summary>How a negative quotient is rounded is a ruling, so it has no fraction.</summary>
    private Term DivideExactly(Term term)
    {
        var divisor = _dice.Pick(2, 3, 4, 8, -2, -3);
        var multiple = Scale(term, Math.Abs(divisor) * _dice.Pick(1, 2, -1));
        var largest = multiple.Values.Magnitude / Math.Abs(divisor);
        return Spell(multiple, Operator.Divide, Constant(divisor)) with { Values = Tracked(new(-largest, largest)) };
    }

    /// <summary>In a portable program, a value that depends on a term and is not negative.</summary>
    private Term Natural(Term term)
    {
        if (!_isPortable || term.Values.Low >= 0)
            return term;
        if (term.Values.Count > _course.LargestInt)
            return Constant(_dice.Between(0, 99));
        return Apply(term, Operator.Add, Constant(-term.Values.Low));
    }

    /// <summary>In a portable program, a value in an interval that depends on a term.</summary>
    private Term Confine(Term term, Interval wanted)
    {
        if (!_isPortable || wanted.Contains(term.Values))
            return term;
        if (term.Values.Count == 1)
            return Constant(wanted.Low + Math.Abs(term.Values.Low) % wanted.Count);

        var natural = Natural(term);
        if (wanted.Contains(natural.Values))
            return natural;
        return Shift(natural.Values.High < wanted.Count ? natural : Shorten(natural, wanted.Count), wanted.Low);
    }

    private Term Shorten(Term natural, long count)
    {
        if (Has(Features.Remainder) || (natural.Text.Length <= LongestRepeated && !natural.HasCall))
            return Modulo(natural, count);
        return Apply(natural, Operator.Divide, Constant(natural.Values.High / count + 1));
    }

    private Term Modulo(Term term, long count)
    {
        var divisor = Constant(count);
        var remainder = Has(Features.Remainder)
            ? Spell(term, Operator.Remainder, divisor)
            : Spell(term, Operator.Subtract, Spell(Spell(term, Operator.Divide, divisor), Operator.Multiply, divisor));
        return remainder with { Values = new(_isPortable ? 0 : 1 - count, count - 1) };
    }

    private Term Shift(Term term, long amount)
    {
        if (amount == 0)
            return term;
        var shifted = Spell(term, amount > 0 ? Operator.Add : Operator.Subtract, Constant(Math.Abs(amount)));
        return shifted with { Values = new(term.Values.Low + amount, term.Values.High + amount) };
    }

    /// <summary>A value that is known only at run time, and is in an interval that starts at 0 or above, in any program.</summary>
    private Term Bounded(Interval wanted)
    {
        if (_isPortable)
            return Confine(Integer(1), wanted);

        // A remainder can be negative, so it takes two. Without the operator, the term is written twice.
        var once = Modulo(Integer(Has(Features.Remainder) ? 1 : 0), wanted.Count);
        return Shift(Modulo(Shift(once, wanted.Count), wanted.Count), wanted.Low) with { Values = wanted };
    }
}

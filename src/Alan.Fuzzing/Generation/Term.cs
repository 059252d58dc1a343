namespace Alan.Fuzzing.Generation;

/// <summary>The text of an expression or a condition.</summary>
internal sealed record Term(string Text, Tightness Tightness = Tightness.Atom)
{
    /// <summary>For an int or a byte of a portable program, the values that it can have.</summary>
    public Interval Values { get; init; } = Interval.AnyInt;

    /// <summary>Whether it is a call, or arithmetic on one, and so is not to be written twice.</summary>
    public bool HasCall { get; init; }

    /// <summary>The text as the left operand of an operator, with parentheses only if it needs them.</summary>
    public string AtLeast(Tightness needed) => Tightness >= needed ? Text : $"({Text})";

    /// <summary>The text as the right operand of an operator, all of which group to the left.</summary>
    public string Above(Tightness outer) => Tightness > outer ? Text : $"({Text})";

    public override string ToString() => Text;
}

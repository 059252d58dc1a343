namespace Alan.Fuzzing.Generation;

/// <summary>The text of an expression, and for an int the range of its value.</summary>
internal readonly record struct Term(
    string Text,
    Tightness Tightness = Tightness.Atom,
    long Low = int.MinValue,
    long High = int.MaxValue)
{
    public string Within(Tightness needed) => Tightness >= needed ? Text : $"({Text})";

    public override string ToString() => Text;
}

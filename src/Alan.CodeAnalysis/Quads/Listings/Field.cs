namespace Alan.CodeAnalysis.Quads;

/// <summary>One of the four fields of a numbered quad, not yet spelled: a word, an operand, or else the number of a row.</summary>
internal readonly record struct Field(string? Word = null, Operand? Operand = null, int Row = 0)
{
    /// <summary>Whether it is what the operand points to.</summary>
    public bool IsPlace { get; private init; }

    public static implicit operator Field(string word) => new(Word: word);

    public static implicit operator Field(Operand operand) => new(Operand: operand);

    public static Field PlaceAt(Operand address) => new(Operand: address) { IsPlace = true };
}

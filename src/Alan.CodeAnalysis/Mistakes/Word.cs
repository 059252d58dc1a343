using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>A token as most languages would cut it, whether this one has it or not.</summary>
internal readonly record struct Word(string Text, TextSpan Span, int Line)
{
    /// <summary>Whether it is a name or a keyword.</summary>
    public bool IsAlphabetic => Text.Length > 0 && (char.IsLetter(Text[0]) || Text[0] == '_');

    public bool IsNumber => Text.Length > 0 && char.IsAsciiDigit(Text[0]);

    public bool IsString => Text is ['"', .., '"'];

    public bool IsCharacter => Text is ['\'', .., '\''];

    public bool Opens => Text is "(" or "[" or "{";

    public bool Closes => Text is ")" or "]" or "}";
}

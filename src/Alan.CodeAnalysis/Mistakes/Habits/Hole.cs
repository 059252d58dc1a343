namespace Alan.CodeAnalysis.Mistakes;

/// <summary>The kinds of text that a pattern can ask for without giving their words. <c>Common.habits</c> describes each.</summary>
internal enum Hole
{
    /// <summary>The element gives its words.</summary>
    None,
    Name,
    Names,
    Number,
    Real,
    Hex,
    String,
    Char,
    Place,
    Operand,
    Term,
    Comparison,
    Value,
    Any,
    Line,
    Top,
    Start,
    Step,
    Eol,
}

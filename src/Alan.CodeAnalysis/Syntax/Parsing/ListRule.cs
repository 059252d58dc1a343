namespace Alan.CodeAnalysis.Syntax;

/// <summary>Which rule reads the items of a list. Within a language, lists of one rule can take each other's items.</summary>
internal enum ListRule
{
    /// <summary>The items are never reused.</summary>
    None,
    TopLevel,
    Declarations,
    Routines,
    Statements,

    /// <summary>Statements, of which the last may be an expression.</summary>
    StatementsOrValue,
}

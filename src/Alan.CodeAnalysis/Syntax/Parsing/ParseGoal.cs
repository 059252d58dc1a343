namespace Alan.CodeAnalysis.Syntax;

/// <summary>What a whole text is read as.</summary>
internal enum ParseGoal
{
    Program,
    Statement,
    Expression,
}

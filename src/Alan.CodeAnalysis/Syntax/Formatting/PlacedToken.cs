namespace Alan.CodeAnalysis.Syntax;

/// <summary>A token with its level of indentation, and whether its language's style starts a line with it.</summary>
internal readonly record struct PlacedToken(SyntaxToken Token, int Level, bool StartsLine)
{
    public bool OpensBlock => Token.Text == "{";

    public bool ClosesBlock => !Token.IsName && Token.Text is "}" or "end" or "until" or "catch";
}

using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>A token, the position of its leading trivia, and what is wrong with either.</summary>
internal readonly record struct LexedToken(GreenToken Token, int Position, DiagnosticBag? Diagnostics)
{
    public TextSpan Span => Token.SpanAt(Position);
}

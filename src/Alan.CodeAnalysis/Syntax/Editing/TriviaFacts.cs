using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>What edits ask of the trivia on one side of a token.</summary>
internal static class TriviaFacts
{
    public static bool HasComment(this ImmutableArray<SyntaxTrivia> trivia) => trivia.Any(piece => piece.IsComment);

    /// <summary>Whether there is nothing but spaces and tabs.</summary>
    public static bool IsBlank(this ImmutableArray<SyntaxTrivia> trivia) => trivia.All(piece => piece.Kind == TriviaKind.Whitespace);

    public static bool EndsLine(this ImmutableArray<SyntaxTrivia> trivia) => trivia is [.., { IsLineEnd: true }];

    /// <summary>Whether it ends within a line comment, which would swallow what follows.</summary>
    public static bool EndsInComment(this ImmutableArray<SyntaxTrivia> trivia) =>
        trivia.Reverse().TakeWhile(piece => piece.Text is not [.., '\n' or '\r']).Any(piece => piece.Kind == TriviaKind.LineComment);

    public static ImmutableArray<SyntaxTrivia> WithCommentEnded(this ImmutableArray<SyntaxTrivia> trivia) =>
        trivia.EndsInComment() ? trivia.Add(SyntaxTrivia.LineFeed) : trivia;

    public static IEnumerable<SyntaxTrivia> Comments(this GreenNode node) =>
        node.Tokens().SelectMany(token => token.Leading.Concat(token.Trailing)).Where(piece => piece.IsComment);
}

using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Gives a node the place in the text of the one it replaces: its indentation, its line end and its comments.</summary>
internal static class Succession
{
    public static GreenNode InPlaceOf(SyntaxNode old, SyntaxNode successor)
    {
        // An edited copy has the trivia that its edits left it.
        if (successor.Original == old.Original || old.Green.Width == 0 || successor.Green.Width == 0)
            return successor.Green;

        var leading = old.Green.FirstToken().Leading;
        var trailing = old.Green.LastToken().Trailing;
        var inner = CommentsInside(old);
        var hasComments = leading.HasComment() || trailing.HasComment() || inner.Count > 0;
        HashSet<SyntaxTrivia> present = hasComments ? [.. successor.Green.Comments()] : [];
        trailing = [.. inner.Where(comment => !present.Contains(comment)).SelectMany(AfterToken), .. trailing];

        var margin = Margins.Of(old.Green);
        var placed = margin.Length > 0 ? Margins.Move(successor.Green, margin) : successor.Green;
        return placed
            .WithFirstToken(first => first.WithLeading(Leading(leading, first.Leading, present)))
            .WithLastToken(last => last.WithTrailing(Trailing(trailing, last.Trailing, present)));
    }

    // Those inside a statement or a declaration are about its parts, and go with them.
    private static List<SyntaxTrivia> CommentsInside(SyntaxNode old) =>
        old.Grammar.GoalOf(old) == ParseGoal.Expression ? [.. old.Green.WithExterior([], []).Comments()] : [];

    private static IEnumerable<SyntaxTrivia> AfterToken(SyntaxTrivia comment) =>
        ImmutableArray.Create(SyntaxTrivia.Space, comment).WithCommentEnded();

    private static ImmutableArray<SyntaxTrivia> Leading(
        ImmutableArray<SyntaxTrivia> old,
        ImmutableArray<SyntaxTrivia> own,
        HashSet<SyntaxTrivia> present)
    {
        var takesOver = old.HasComment() ? Lacks(old, present) : !old.IsEmpty && own.IsBlank();
        return takesOver ? [.. old, .. own.SkipWhile(piece => piece.Kind == TriviaKind.Whitespace)] : own;
    }

    private static ImmutableArray<SyntaxTrivia> Trailing(
        ImmutableArray<SyntaxTrivia> old,
        ImmutableArray<SyntaxTrivia> own,
        HashSet<SyntaxTrivia> present)
    {
        var takesOver = Lacks(old, present) || (!old.IsEmpty && own.IsBlank());
        if (!takesOver)
            return own;

        var inherited = old.RemoveAll(present.Contains);
        var hasText = own.Any(piece => piece.IsComment || piece.Kind == TriviaKind.SkippedText);
        return hasText ? [.. own.WithCommentEnded(), .. inherited] : inherited;
    }

    private static bool Lacks(ImmutableArray<SyntaxTrivia> trivia, HashSet<SyntaxTrivia> present) =>
        trivia.Any(piece => piece.IsComment && !present.Contains(piece));
}

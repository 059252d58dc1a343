using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Where comments open and close alike, guesses that one was left open, as in a shell, and the next one closed it.</summary>
internal static class OpenCommentGuesser
{
    private const int MaxSuspects = 2;

    public static IEnumerable<Guess> At(Scene scene)
    {
        if (scene.Subject.Grammar.Lexical.BlockComment is not { } delimiters || delimiters.Open != delimiters.Close)
            yield break;

        var subject = scene.Subject;
        var mark = delimiters.Close;
        bool IsSuspect(TextSpan comment) =>
            comment.End <= scene.Error.Location.Span.Start && subject.Text.HasLineBreak(comment.Start, comment.End);

        // Once one is left open, comments and code have changed places. So the first may be at fault, or else the nearest.
        var suspects = scene.Words.Comments.Where(IsSuspect).ToList();
        foreach (var comment in suspects.Take(1).Union(suspects.TakeLast(MaxSuspects).Reverse()))
        {
            var lastLine = subject.LineOf(comment.End) + 1;
            var message = $"this comment is not closed on its line, so it swallows the code up to the `{mark}` on line {lastLine}; "
                + $"a comment needs a `{mark}` at each end";
            yield return new(new(comment.Start, mark.Length), message, Closings(subject, comment, mark));
        }
    }

    private static IEnumerable<Rewrite> Closings(Subject subject, TextSpan comment, string mark)
    {
        var text = subject.Text;
        var firstLine = subject.LineOf(comment.Start);
        var lines = Enumerable.Range(firstLine, text.LineCount - firstLine).Select(text.GetLineSpan);
        var open = lines.Where(line => int.IsOddInteger(text.ToString(line).AsSpan().Count(mark)));
        TextChange[] closings = [.. open.Select(line => new TextChange(new(line.End, 0), $" {mark}"))];
        if (closings.Length == 0)
            yield break;

        yield return new(closings[0], $"end the comment with `{mark}`");
        if (closings.Length > 1)
            yield return new(Rewrite.Join(text, closings), $"end each comment with `{mark}` on its own line");
    }
}

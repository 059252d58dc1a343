using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Guesses that an error comes from one of the habits in the language's table.</summary>
internal sealed class HabitGuesser(Subject subject)
{
    /// <summary>Further from the error, only this many instances are tried.</summary>
    private const int MaxDistantSuspects = 4;

    private HabitTable Table => HabitTable.Of(subject.FrontEnd);

    /// <summary>The habits that show in a word or symbol that the language lacks.</summary>
    public IEnumerable<Guess> Foreign(Scene scene) => InCode(scene, IsForeign, mayBeDistant: _ => true);

    /// <summary>The habits that put the language's own words in a wrong shape.</summary>
    public IEnumerable<Guess> Native(Scene scene) =>
        InCode(scene, match => !IsForeign(match) && !IsTaken(match), mayBeDistant: match => match.Habit.IsDistant);

    /// <summary>The habits that start a comment by accident.</summary>
    public IEnumerable<Guess> InComments(Diagnostic error)
    {
        // The error is where the code goes on, which may be some lines after the comment.
        var scene = new Scene(subject, error, subject.Words);
        var line = subject.LineOf(subject.Words[scene.Index - 1].Span.End);
        var lastLine = error.Location.End.Line;
        var firstLine = Math.Min(line, error.Location.Start.Line);
        if (Table.InComments.IsEmpty || !subject.Words.Comments.Exists(comment => IsBetween(comment.Start, firstLine, lastLine)))
            return [];

        var open = new Scene(subject, error, subject.WordsWithComments);
        var all = MatchesIn(open, Table.InComments).ToList();
        var near = all.Where(match => StartsComment(match.Focus.Span) && IsBetween(match.Focus.Span.Start, firstLine, lastLine));
        return near.Select(match => GuessOf(open, match, all) with { IsSure = match.Habit.IsSure });
    }

    private static IEnumerable<Match> MatchesIn(Scene scene, IEnumerable<Habit> habits)
    {
        var matcher = new Matcher(scene.Words, scene.Start, scene.End, scene.Subject.Grammar);
        var applicable = habits.Where(habit => habit.Codes.IsEmpty || habit.Codes.Contains(scene.Error.Code));
        return applicable.SelectMany(matcher.FindAll).OrderBy(match => match.FocusIndex);
    }

    private bool IsBetween(int position, int firstLine, int lastLine) =>
        subject.LineOf(position) >= firstLine && subject.LineOf(position) <= lastLine;

    private bool StartsComment(TextSpan marker) => subject.Words.Comments.Exists(comment => comment.Start == marker.Start);

    private IEnumerable<Guess> InCode(Scene scene, Func<Match, bool> applies, Func<Match, bool> mayBeDistant)
    {
        var all = MatchesIn(scene, Table.InCode).Where(applies).ToList();
        var near = all.Where(match => scene.Touches(match.Start, match.End));
        var earlier = all.Where(match => scene.IsSyntactic && scene.Words[match.End - 1].Line < scene.FirstLine && mayBeDistant(match));
        foreach (var match in near.Concat(earlier.TakeLast(MaxDistantSuspects).Reverse()))
            yield return GuessOf(scene, match, all);
    }

    private bool IsForeign(Match match) => match.Pattern.Focus.IsLiteral && !Table.IsNative(match.Focus.Text) && !IsTaken(match);

    // A program may have its own `print`, and a word that is assigned to is meant as a variable.
    private bool IsTaken(Match match)
    {
        var focus = match.Focus;
        if (!match.Pattern.Focus.IsLiteral || !focus.IsAlphabetic || Table.IsNative(focus.Text))
            return false;

        var isAssigned = match.FocusIndex == match.Start && match.Words[match.FocusIndex + 1].Text is "=" or ":=";
        return isAssigned || subject.Declares(focus.Text);
    }

    private Guess GuessOf(Scene scene, Match match, List<Match> all)
    {
        var habit = match.Habit;
        var alike = all.Where(other => other.Habit == habit).ToList();
        return new(match.FocusSpan, Template.Say(habit.Advice, match, subject.Text), RewritesOf(match, alike))
        {
            Extent = match.Span,
            IsSure = (habit.IsSure || IsForeign(match)) && IsAtError(scene, match),
            IsForeign = IsForeign(match),
            StandsAlone = habit.StandsAlone,
        };
    }

    private bool IsAtError(Scene scene, Match match)
    {
        if (!scene.IsSyntactic || match.Habit.IsExact)
            return scene.Overlaps(match.FocusSpan);

        // The lexer knows nothing of shapes, so a wrong one explains its error only by holding it.
        if (scene.Error.Phase == Phase.Lexing && !IsForeign(match))
            return scene.Overlaps(match.Span);
        return scene.IsAt(match.Start, match.End);
    }

    // One instance is rewritten first. Another may hide behind it, and then all are.
    private IEnumerable<Rewrite> RewritesOf(Match match, List<Match> alike)
    {
        var text = subject.Text;
        foreach (var remedy in match.Habit.Remedies)
        {
            var change = Template.Apply(remedy, match, text);
            if (change.NewText == text.ToString(change.Span))
                continue;

            var title = remedy.IsFix ? Template.TitleOf(remedy, match, text) : null;
            var isOneOfMany = alike.Count > 1;
            if (!isOneOfMany || !match.Habit.IsEverywhere)
                yield return Checked(match.Words, change, title);
            if (!isOneOfMany)
                continue;

            TextChange[] changes = [.. alike.Select(other => Template.Apply(remedy, other, text))];
            yield return Checked(match.Words, Rewrite.Join(text, changes), title is null ? null : $"{title}, here and in the other places");
        }
    }

    // A fix must not lose a comment.
    private Rewrite Checked(WordList words, TextChange change, string? title)
    {
        var replaced = words.Comments.Where(change.Span.Contains).Select(subject.Text.ToString);
        var keepsComments = replaced.All(comment => change.NewText.Contains(comment, StringComparison.Ordinal));
        return new(change, keepsComments ? title : null);
    }
}

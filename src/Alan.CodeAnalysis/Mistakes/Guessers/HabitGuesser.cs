using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Guesses that an error comes from one of the habits in the language's table.</summary>
internal sealed class HabitGuesser(Scene scene)
{
    /// <summary>Further from the error, only this many instances are tried.</summary>
    private const int MaxDistantSuspects = 4;

    private readonly Subject _subject = scene.Subject;
    private readonly Matcher _matcher = new(scene);
    private List<Match>? _matches;

    private HabitTable Table => HabitTable.Of(_subject.FrontEnd);

    /// <summary>The habits that show in a word or symbol that the language lacks.</summary>
    public IEnumerable<Guess> Foreign() => InCode(IsForeign, mayBeDistant: _ => true);

    /// <summary>The habits that put the language's own words in a wrong shape.</summary>
    public IEnumerable<Guess> Native()
    {
        bool IsNative(Match match) => !IsForeign(match) && !IsTaken(match);
        return InCode(IsNative, mayBeDistant: match => match.Habit.IsDistant);
    }

    /// <summary>The habits that start a comment by accident.</summary>
    public IEnumerable<Guess> InComments()
    {
        // The error is where the code goes on, which may be some lines after the comment.
        var place = scene.Error.Location;
        var firstLine = Math.Min(scene.Words[scene.Index - 1].Line, place.Start.Line);
        bool IsSuspect(int position) => _subject.LineOf(position) >= firstLine && _subject.LineOf(position) <= place.End.Line;

        var starts = scene.Words.Comments.Select(comment => comment.Start).Where(IsSuspect).ToHashSet();
        if (starts.Count == 0 || Table.InComments.IsEmpty)
            return [];

        bool StartsComment(Match match) => starts.Contains(match.Focus.Span.Start);
        var open = new HabitGuesser(new(_subject, scene.Error, _subject.WordsWithComments));
        var matches = open.Applicable(Table.InComments).SelectMany(open._matcher.FindAll).Where(StartsComment);
        return matches.Select(match => open.GuessOf(match, StartsComment) with { IsSure = match.Habit.IsSure });
    }

    private IEnumerable<Habit> Applicable(IEnumerable<Habit> habits) =>
        habits.Where(habit => habit.Codes.IsEmpty || habit.Codes.Contains(scene.Error.Code));

    private IEnumerable<Guess> InCode(Func<Match, bool> applies, Func<Match, bool> mayBeDistant)
    {
        _matches ??= [.. Applicable(Table.InCode).SelectMany(_matcher.FindNear).OrderBy(match => match.FocusIndex)];
        var near = _matches.Where(match => scene.Touches(match.Start, match.End)).Where(applies);
        var earlier = _matches.Where(match => scene.IsSyntactic && scene.Words[match.End - 1].Line < scene.FirstLine);
        foreach (var match in near.Concat(earlier.Where(mayBeDistant).Where(applies).TakeLast(MaxDistantSuspects).Reverse()))
            yield return GuessOf(match, applies);
    }

    private bool IsForeign(Match match) => match.Pattern.Focus.IsLiteral && !Table.IsNative(match.Focus.Text) && !IsTaken(match);

    // A program may have its own `print`, and a word that is assigned to is meant as a variable.
    private bool IsTaken(Match match)
    {
        var focus = match.Focus;
        if (!match.Pattern.Focus.IsLiteral || !focus.IsAlphabetic || Table.IsNative(focus.Text))
            return false;

        var isAssigned = match.FocusIndex == match.Start && match.Words[match.FocusIndex + 1].Text is "=" or ":=";
        return isAssigned || _subject.Declares(focus.Text);
    }

    private Guess GuessOf(Match match, Func<Match, bool> isAlike)
    {
        var habit = match.Habit;
        return new(match.FocusSpan, Template.Say(habit.Advice, match, _subject.Text), RewritesOf(match, isAlike))
        {
            Extent = match.Span,
            IsSure = (habit.IsSure || IsForeign(match)) && IsAtError(match),
            IsForeign = IsForeign(match),
            StandsAlone = habit.StandsAlone,
        };
    }

    private bool IsAtError(Match match)
    {
        if (!scene.IsSyntactic || match.Habit.IsExact)
            return scene.Overlaps(match.FocusSpan);

        // The lexer knows nothing of shapes, so a wrong one explains its error only by holding it.
        if (scene.Error.Phase == Phase.Lexing && !IsForeign(match))
            return scene.Overlaps(match.Span);
        return scene.IsAt(match.Start, match.End);
    }

    // One instance is rewritten first. Another may hide behind it, and then all are.
    private IEnumerable<Rewrite> RewritesOf(Match match, Func<Match, bool> isAlike)
    {
        var text = _subject.Text;
        List<Match>? alike = null;
        foreach (var remedy in match.Habit.Remedies)
        {
            var change = Template.Apply(remedy, match, text);
            if (change.NewText == text.ToString(change.Span))
                continue;

            var title = remedy.IsFix ? Template.TitleOf(remedy, match, text) : null;
            if (!match.Habit.IsEverywhere)
                yield return Checked(change, title);

            // A shape of the language's own words may well be right in the other places.
            var mayRepeat = match.Habit.IsEverywhere || IsForeign(match);
            alike ??= mayRepeat ? [.. _matcher.FindAll(match.Habit).Where(isAlike)] : [];
            if (alike.Count <= 1)
            {
                if (match.Habit.IsEverywhere)
                    yield return Checked(change, title);
                continue;
            }

            TextChange[] changes = [.. alike.Select(other => Template.Apply(remedy, other, text))];
            yield return Checked(Rewrite.Join(text, changes), title is null ? null : $"{title}, here and in the other places");
        }
    }

    // A fix must not lose a comment.
    private Rewrite Checked(TextChange change, string? title)
    {
        var replaced = scene.Words.Comments.Where(change.Span.Contains).Select(_subject.Text.ToString);
        var keepsComments = replaced.All(comment => change.NewText.Contains(comment, StringComparison.Ordinal));
        return new(change, keepsComments ? title : null);
    }
}

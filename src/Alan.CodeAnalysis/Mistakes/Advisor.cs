using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>
/// Turns what the parser and the binder noticed into what the author did wrong. For each error it guesses what was meant,
/// and compiles the program as each guess would have it. The best guess gives the error its place, its words and its fix;
/// the errors that go away with it were its echoes. An error keeps its code, and none is added.
/// </summary>
internal sealed class Advisor(Subject subject, CancellationToken cancellationToken)
{
    /// <summary>Later errors, and those of a longer text, only have their own fixes tried.</summary>
    private const int MaxExplained = 20;
    private const int MaxTextLength = 1 << 20;

    private readonly Trials _trials = new(subject, cancellationToken);
    private readonly List<Diagnostic> _told = [];
    private readonly List<Diagnostic> _unexplained = [];
    private readonly HashSet<(string Code, TextSpan Span)> _echoes = [];
    private int _explained;

    /// <summary>The last line of a construct that no rewrite gets the parser past, so that later errors may be anything.</summary>
    private int? _lostUntil;

    public static List<Diagnostic> Explain(Subject subject, CancellationToken cancellationToken) =>
        new Advisor(subject, cancellationToken).Explain();

    private static bool IsSyntactic(Diagnostic diagnostic) => diagnostic.Phase is Phase.File or Phase.Lexing or Phase.Parsing;

    private static (string, TextSpan) KeyOf(Diagnostic diagnostic) => (diagnostic.Code, diagnostic.Location.Span);

    private List<Diagnostic> Explain()
    {
        // Syntax errors come first, since they can be the cause of the others.
        var semantic = subject.Diagnostics.Skip(subject.Tree.UnvettedDiagnostics.Length).OrderBy(diagnostic => diagnostic.NoticedAt);
        foreach (var diagnostic in subject.Tree.GetDiagnostics().Concat(semantic))
        {
            if (_echoes.Contains(KeyOf(diagnostic)))
                continue;

            var finding = BestOf(GuessesAt(diagnostic), diagnostic);
            if (finding is { Guess.StandsAlone: true })
                return [Told(diagnostic, finding, mayOfferFix: RemovesAll(finding.Trial))];
            Note(diagnostic, finding);
        }

        return [.. _told, .. _unexplained.Where(diagnostic => !_echoes.Contains(KeyOf(diagnostic)))];
    }

    private bool RemovesAll(Trial trial) => trial.Gone.Length == subject.Diagnostics.Count(diagnostic => diagnostic.IsError);

    private IEnumerable<Guess> GuessesAt(Diagnostic diagnostic)
    {
        var mayExplain = diagnostic.IsError && !subject.Tree.Damage.GaveUp && subject.Text.Length <= MaxTextLength;
        if (!mayExplain || _explained == MaxExplained)
            return OwnFixGuesser.Plain(diagnostic);

        _explained++;
        var scene = new Scene(subject, diagnostic, subject.Words);
        var habits = new HabitGuesser(scene);
        if (_lostUntil is not null)
            return habits.Foreign().Concat(OwnFixGuesser.At(scene));

        return OpenCommentGuesser.At(scene)
            .Concat(habits.InComments())
            .Concat(habits.Foreign())
            .Concat(habits.Native())
            .Concat(OwnFixGuesser.At(scene))
            .Concat(KeywordGuesser.Misspelt(scene))
            .Concat(KeywordGuesser.UsedAsName(scene))
            .Concat(PunctuationGuesser.At(scene));
    }

    /// <summary>The first guess that mends the error; else the first that removes it; else the surest.</summary>
    private Finding? BestOf(IEnumerable<Guess> guesses, Diagnostic diagnostic)
    {
        Finding? uncovering = null;
        var sure = new List<Guess>();

        // To mend a part of a foreign construct is of no use.
        bool IsInForeign(Guess guess) => !guess.IsForeign && sure.Exists(other => other.IsForeign && other.Extent.Contains(guess.Span));
        bool IsTold(Guess guess) => guess.IsSure && _told.Exists(told => told.Location.Span == guess.Span);
        bool IsOutdone(Guess guess) => guess.IsWild && sure.Count > 0;

        foreach (var guess in guesses.Where(guess => !IsInForeign(guess) && !IsTold(guess) && !IsOutdone(guess)))
        {
            foreach (var rewrite in guess.Rewrites)
            {
                var trial = _trials.Run(rewrite.Change, diagnostic);
                if (trial.Verdict == Verdict.Mends)
                    return new(guess, rewrite, trial);
                if (trial.Verdict == Verdict.Uncovers && !guess.IsWild)
                    uncovering ??= new(guess, rewrite, trial);
            }

            if (guess.IsSure)
                sure.Add(guess);
        }

        var surest = sure.OrderBy(guess => guess.Extent.Start).ThenByDescending(guess => guess.StandsAlone).FirstOrDefault();
        return uncovering ?? (surest is null ? null : new(surest, Rewrite: null, Trial.Failure));
    }

    private void Note(Diagnostic diagnostic, Finding? finding)
    {
        var isMendedAfterLoss = finding?.Trial.Verdict == Verdict.Mends && subject.LineOf(finding.Guess.Span.Start) > _lostUntil;
        if (_lostUntil is not null && diagnostic.IsError && IsSyntactic(diagnostic) && !isMendedAfterLoss)
            return;
        if (finding is null)
        {
            _unexplained.Add(diagnostic with { Fix = null });
            return;
        }

        _told.Add(Told(diagnostic, finding, mayOfferFix: true));
        _echoes.UnionWith(EchoesOf(diagnostic, finding).Select(KeyOf));
        if (finding.Rewrite is null && IsSyntactic(diagnostic))
            _lostUntil = subject.LineOf(finding.Guess.Extent.End);
    }

    private IEnumerable<Diagnostic> EchoesOf(Diagnostic error, Finding finding)
    {
        // The binder has no echoes of its own: what its fix removes elsewhere is the same mistake, made again.
        if (finding.Rewrite is not null)
            return IsSyntactic(error) || finding.Guess.Message != error.Message ? finding.Trial.Gone : [];

        var extent = new Location(subject.Text, finding.Guess.Extent);
        bool IsWithin(int line) => extent.Start.Line <= line && line <= extent.End.Line;
        return subject.Diagnostics.Where(other => other.IsError && IsWithin(other.Location.Start.Line));
    }

    private Diagnostic Told(Diagnostic diagnostic, Finding finding, bool mayOfferFix)
    {
        var (guess, rewrite, trial) = finding;
        var isOffered = mayOfferFix && trial.Verdict == Verdict.Mends;
        var fix = isOffered && rewrite?.Title is { } title ? new SuggestedFix(title, rewrite.Change) : null;
        return diagnostic with
        {
            Location = new(subject.Text, guess.Span),
            Message = fix is null ? guess.Message + guess.InPlaceOfFix : guess.Message,
            Related = guess.Message == diagnostic.Message ? diagnostic.Related : [],
            Fix = fix,
        };
    }

    /// <summary>A guess that holds, with the rewrite that bore it out, if one did.</summary>
    private sealed record Finding(Guess Guess, Rewrite? Rewrite, Trial Trial);
}

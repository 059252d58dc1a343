using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Guesses that a name was meant as a keyword, or a keyword as a name.</summary>
internal static class KeywordGuesser
{
    private const int MaxSuspects = 6;
    private const int MaxKeywordsForOneName = 3;
    private const int MaxRenamedUses = 12;

    public static IEnumerable<Guess> Misspelt(Scene scene)
    {
        var names = Suspects(scene).Where(word => !IsKeyword(scene, word) && !IsInUse(scene, word));
        var pairs = names.SelectMany(name => KeywordsNear(scene, name.Text), (name, keyword) => (name, keyword));
        foreach (var (name, keyword) in pairs.Take(MaxSuspects))
        {
            var isWrongCase = keyword.Equals(name.Text, StringComparison.OrdinalIgnoreCase);
            var message = isWrongCase
                ? $"keywords are written in lower case: `{keyword}`, not {Quote(name.Text)}"
                : $"{Quote(name.Text)} is not a keyword; did you mean `{keyword}`?";
            var isAtError = name.Line == scene.Error.Location.Start.Line;
            yield return new(name.Span, message, Respellings(scene, name, keyword)) { IsSure = isWrongCase && isAtError };
        }
    }

    public static IEnumerable<Guess> UsedAsName(Scene scene)
    {
        if (scene.Error.Phase != Phase.Parsing)
            yield break;

        var keywords = new[] { scene.Words[scene.Index], scene.Words[scene.Index + 1], scene.Words[scene.Index - 1] };
        foreach (var keyword in keywords.Where(word => IsKeyword(scene, word) && word.Line <= scene.LastLine))
        {
            var message = $"`{keyword.Text}` is a keyword in {scene.Subject.FrontEnd.Name}, so it cannot be a name; choose another";
            yield return new(keyword.Span, message, Renamings(scene, keyword)) { IsWild = true };
        }
    }

    // The words on the lines of the error, and after a syntax error those before it too, the nearest first.
    private static IEnumerable<Word> Suspects(Scene scene)
    {
        var words = scene.Words.Between(scene.Start, scene.End).Where(word => word.IsAlphabetic && word.Line <= scene.LastLine);
        var error = scene.Error.Location.Span;
        if (!scene.IsSyntactic)
            return words.Where(word => word.Span == error);
        return words.Where(word => word.Line >= scene.FirstLine).Concat(words.Where(word => word.Line < scene.FirstLine).Reverse());
    }

    private static bool IsKeyword(Scene scene, Word word) =>
        word.IsAlphabetic && scene.Subject.Grammar.Tokens.KindOf(word.Text) != CommonKind.None;

    // What the error itself is about may be declared in another letter case.
    private static bool IsInUse(Scene scene, Word name) => name.Span != scene.Error.Location.Span && scene.Subject.Declares(name.Text);

    private static IEnumerable<string> KeywordsNear(Scene scene, string name)
    {
        var keywords = scene.Subject.Grammar.Tokens.Keywords.ToList();
        for (var count = 0; count < MaxKeywordsForOneName; count++)
        {
            if ((Spelling.Nearest(name, keywords) ?? keywords.Find(keyword => IsShortSlip(name, keyword))) is not { } nearest)
                yield break;
            yield return nearest;
            keywords.Remove(nearest);
        }
    }

    // Among names, a word of two letters is too short to be near any. Among keywords, the trial will tell.
    private static bool IsShortSlip(string name, string keyword) =>
        name.Length == 2 && keyword.Length <= 3 && name.All(keyword.Contains);

    // Who writes one keyword in capitals, or misspells it, may do so throughout.
    private static IEnumerable<Rewrite> Respellings(Scene scene, Word name, string keyword)
    {
        string? Respelt(Word word)
        {
            if (word.Text == name.Text)
                return keyword;
            var lowered = word with { Text = word.Text.ToLowerInvariant() };
            return lowered != word && IsKeyword(scene, lowered) && !IsInUse(scene, word) ? lowered.Text : null;
        }

        var words = scene.Words.Between(scene.Start, scene.End).Where(word => Respelt(word) is not null);
        TextChange[] all = [.. words.Select(word => new TextChange(word.Span, Respelt(word)!))];
        if (all.Length > 1)
            yield return new(Rewrite.Join(scene.Subject.Text, all), $"write `{keyword}`, and mend the other keywords likewise");
        yield return new(new(name.Span, keyword), $"write `{keyword}`");
    }

    // The name must be declared and its uses found, so a keyword that is merely out of place does not pass.
    private static IEnumerable<Rewrite> Renamings(Scene scene, Word keyword)
    {
        // Of the same length, so that all else keeps its position.
        var name = keyword.Text[..^1] + "0";
        TextChange Renamed(Word word) => new(word.Span, name);

        var text = scene.Subject.Text;
        var all = scene.Words.Between(scene.Start, scene.End).Where(word => word.Text == keyword.Text).ToList();
        yield return new(Rewrite.Join(text, [.. all.Select(Renamed)]), Title: null);

        // If it is also used as a keyword, the parser shows which uses are names, one at a time.
        List<Word> uses = [keyword];
        while (uses.Count < Math.Min(all.Count, MaxRenamedUses))
        {
            var change = Rewrite.Join(text, [.. uses.Select(Renamed)]);
            if (NextUse(scene, change, all.Where(word => word.Span.Start > uses[^1].Span.Start)) is not { } next)
            {
                yield return new(change, Title: null);
                yield break;
            }

            uses.Add(next);
        }
    }

    private static Word? NextUse(Scene scene, TextChange change, IEnumerable<Word> later)
    {
        var errors = scene.Subject.Tree.WithChanges([change]).UnvettedDiagnostics;
        if (errors.FirstOrDefault(error => error.IsError) is not { } first)
            return null;

        var index = scene.Words.IndexAt(first.Location.Span.Start);
        Word[] near = [scene.Words[index - 1], scene.Words[index]];
        return later.Intersect(near).Cast<Word?>().LastOrDefault();
    }
}

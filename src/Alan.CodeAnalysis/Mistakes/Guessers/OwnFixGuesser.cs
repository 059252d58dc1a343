using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Guesses that the fix which came with a diagnostic is right.</summary>
internal static class OwnFixGuesser
{
    public static IEnumerable<Guess> Plain(Diagnostic diagnostic)
    {
        if (diagnostic.Fix is { } fix)
            yield return Of(diagnostic, fix, [new(fix.Change, fix.Title)]);
    }

    public static IEnumerable<Guess> At(Scene scene)
    {
        if (scene.Error.Fix is { } fix)
            yield return Of(scene.Error, fix, RewritesOf(scene, fix));
    }

    // The parser notices a token that is missing, or one too many, at the next one. The mistake is where the fix is.
    private static Guess Of(Diagnostic diagnostic, SuggestedFix fix, IEnumerable<Rewrite> rewrites)
    {
        var place = diagnostic.Location;
        var isOnEarlierLine = place.Text.HasLineBreak(fix.Change.Span.End, place.Span.Start);
        var span = diagnostic.Phase == Phase.Parsing && isOnEarlierLine ? fix.Change.Span : place.Span;

        // The lexer's messages say what to write.
        return new(span, diagnostic.Message, rewrites) { InPlaceOfFix = diagnostic.Phase == Phase.Lexing ? "" : $"; {fix.Title}" };
    }

    // A misspelt name is reported once in a routine, so its other uses must be mended with it.
    private static IEnumerable<Rewrite> RewritesOf(Scene scene, SuggestedFix fix)
    {
        yield return new(fix.Change, fix.Title);

        var name = scene.Words[scene.Index];
        if (scene.IsSyntactic || !name.IsAlphabetic || name.Span != fix.Change.Span)
            yield break;

        var uses = scene.Words.Between(scene.Index, scene.End).Where(word => word.Text == name.Text);
        TextChange[] changes = [.. uses.Select(use => fix.Change with { Span = use.Span })];
        if (changes.Length > 1)
            yield return new(Rewrite.Join(scene.Subject.Text, changes), fix.Title);
    }
}

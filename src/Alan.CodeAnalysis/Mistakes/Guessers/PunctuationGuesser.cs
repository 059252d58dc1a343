using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>
/// Guesses that one mark at or just before a syntax error is spare, missing or wrong, or that a line lacks its last operand.
/// Operators are left alone: without the <c>+</c> of <c>x += 1</c> the program would compile, but be another.
/// </summary>
internal static class PunctuationGuesser
{
    private const int WordsLookedBack = 3;

    private static readonly string[] Marks = [";", ",", ":", ")", "]", "(", "."];
    private static readonly string[] Separators = [";", ",", ":", "."];

    public static IEnumerable<Guess> At(Scene scene) => scene.Error.Phase == Phase.Parsing
        ? Spare(scene).Concat(Wrong(scene)).Concat(Missing(scene)).Concat(MissingOperand(scene))
        : [];

    private static IEnumerable<Guess> Spare(Scene scene)
    {
        foreach (var mark in MarksNear(scene))
        {
            // The words on its two sides must not become one.
            var text = scene.Subject.Text;
            var isSqueezed = mark.Span.End < text.Length && char.IsLetterOrDigit(text[mark.Span.End]);
            var removal = new Rewrite(new(mark.Span, isSqueezed ? " " : ""), $"remove the `{mark.Text}`");
            yield return new(mark.Span, $"there is no place for a `{mark.Text}` here", [removal]) { IsWild = true };
        }
    }

    private static IEnumerable<Guess> Wrong(Scene scene)
    {
        foreach (var mark in MarksNear(scene).Where(mark => Separators.Contains(mark.Text)))
        {
            foreach (var meant in Separators.Where(meant => meant != mark.Text && Has(scene, meant)))
            {
                var replacement = new Rewrite(new(mark.Span, meant), $"write `{meant}`");
                yield return new(mark.Span, $"expected `{meant}`, but found `{mark.Text}`", [replacement]) { IsWild = true };
            }
        }
    }

    private static IEnumerable<Guess> Missing(Scene scene)
    {
        var before = scene.Words[scene.Index - 1];
        var place = new TextSpan(before.Span.End, 0);
        foreach (var mark in Marks.Where(mark => Has(scene, mark)))
        {
            var insertion = new Rewrite(new(place, mark), $"insert `{mark}`");
            yield return new(place, $"expected `{mark}` after {Printable.Quote(before.Text)}", [insertion]) { IsWild = true };
        }
    }

    private static IEnumerable<Guess> MissingOperand(Scene scene)
    {
        var before = scene.Words[scene.Index - 1];
        if (before.Line >= scene.Error.Location.Start.Line)
            yield break;

        var place = new TextSpan(before.Span.End, 0);
        yield return new(place, scene.Error.Message, [new(new(place, " 0"), Title: null), new(new(place, " 0;"), Title: null)]);
    }

    private static IEnumerable<Word> MarksNear(Scene scene) => scene.Words
        .Between(scene.Index - WordsLookedBack, scene.Index + 1)
        .Where(word => Marks.Contains(word.Text) && word.Line >= scene.FirstLine)
        .Reverse();

    private static bool Has(Scene scene, string mark) => scene.Subject.Grammar.Tokens.KindOf(mark) != CommonKind.None;
}

using Alan.CodeAnalysis.Text;

namespace Alan.Tests.Support;

/// <summary>Random edits of the kind that a person, or a faulty tool, makes.</summary>
internal static class Mutations
{
    private static readonly string[] Fragments =
    [
        "(", ")", "{", "}", "[", "]", ";", ":", ",", ".", "\"", "'", "\\", "\n", "\r", "\t", " ", "    ", "(*", "*)", "/*", "*/",
            "#", "--", "//", "%", "=", ":=", "@", "&", "-", "!",
        "0", "2147483648", "99999999999999999999", "1.5e999", "x", "\u201C", "\u2212", "\u0391", "\u00A0", "\0", "\u001A", "\uD83D",
            "\uD83D\uDE00",
    ];

    public static TextChange Next(string text, Random random)
    {
        var start = random.Next(text.Length + 1);
        var (word, other) = (WordAt(text, start), WordAt(text, random.Next(text.Length + 1)));
        string Some(TextSpan span) => text.Substring(span.Start, span.Length);
        return random.Next(8) switch
        {
            0 => new(word, ""),
            1 or 2 => new(word, Some(other)),
            3 => new(new(start, 0), $" {Some(other)} "),
            4 => new(new(start, Math.Min(random.Next(40), text.Length - start)), ""),
            5 => new(new(start, 0), Some(new(other.Start, Math.Min(random.Next(80), text.Length - other.Start)))),
            _ => new(new(start, Math.Min(random.Next(2), text.Length - start)), Fragments[random.Next(Fragments.Length)]),
        };
    }

    public static string Apply(string text, Random random) =>
        Enumerable.Range(0, random.Next(1, 4))
            .Aggregate(text, (now, _) => SourceText.From(now).WithChanges(Next(now, random)).ToString());

    private static TextSpan WordAt(string text, int position)
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
            position++;
        var (start, end) = (position, Math.Min(position + 1, text.Length));
        for (; start > 0 && start < text.Length && char.IsLetterOrDigit(text[start]) && char.IsLetterOrDigit(text[start - 1]);)
            start--;
        for (; end < text.Length && char.IsLetterOrDigit(text[end]) && char.IsLetterOrDigit(text[end - 1]);)
            end++;
        return TextSpan.FromBounds(start, end);
    }
}

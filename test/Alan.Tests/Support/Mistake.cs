using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Syntax;

namespace Alan.Tests.Support;

/// <summary>A case of test/mistakes. The head of alan.txt gives the format.</summary>
internal sealed record Mistake(Language Language, string Frame, string Text, string Pattern, string Mended)
{
    private const string Hole = "HERE";

    public SyntaxTree Tree => Language.ParseText(InFrame(Text));

    /// <summary>The line of the error, counted from 0.</summary>
    public int Line => Frame.AsSpan(0, Frame.IndexOf(Hole, StringComparison.Ordinal)).Count('\n') + Text.AsSpan(0, Math.Max(Text.IndexOf('‸'), 0)).Count('⏎');

    public static IEnumerable<Mistake> Of(Language language)
    {
        var frame = "";
        foreach (var section in Checkout.Read($"test/mistakes/{language.Name.ToLowerInvariant()}.txt").Split("\n== ").Skip(1))
        {
            var lines = section.TrimEnd().Split('\n');
            if (lines[0] == "frame")
            {
                frame = string.Join('\n', lines[1..]) + "\n";
                continue;
            }

            foreach (var parts in lines[1..].Select(line => line.Split(" ==> ")))
                yield return new(language, frame, parts[0], parts[1], parts.ElementAtOrDefault(2));
        }
    }

    public string InFrame(string text)
    {
        var indentation = Frame.Split('\n').Single(line => line.Contains(Hole, StringComparison.Ordinal))[..^Hole.Length];
        return Frame.Replace(Hole, text.Replace("‸", "").Replace("⏎", "\n" + indentation));
    }
}

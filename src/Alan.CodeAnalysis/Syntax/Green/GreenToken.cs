using System.Collections.Immutable;
using System.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>A token with the trivia around it. Trailing trivia runs to the end of the line.</summary>
internal sealed class GreenToken : GreenNode
{
    public GreenToken(int kind, string text, object? value, ImmutableArray<SyntaxTrivia> leading,
        ImmutableArray<SyntaxTrivia> trailing, bool hasErrors = false)
    {
        Kind = (ushort)kind;
        Text = text;
        Value = value;
        Leading = leading;
        Trailing = trailing;
        LeadingWidth = WidthOf(leading);
        TrailingWidth = WidthOf(trailing);
        FullWidth = LeadingWidth + text.Length + TrailingWidth;
        ContainsErrors = hasErrors;
    }

    public string Text { get; }

    public object? Value { get; }

    public ImmutableArray<SyntaxTrivia> Leading { get; }

    public ImmutableArray<SyntaxTrivia> Trailing { get; }

    public bool IsMissing => Text.Length == 0 && ContainsErrors && Kind != CommonKind.EndOfFile;

    public static GreenToken Missing(int kind) => new(kind, "", null, [], [], hasErrors: true);

    public GreenToken WithTrivia(ImmutableArray<SyntaxTrivia> leading, ImmutableArray<SyntaxTrivia> trailing)
    {
        var hasErrors = ContainsErrors || leading.Any(trivia => trivia.Kind == TriviaKind.SkippedText);
        return new(Kind, Text, Value, leading, trailing, hasErrors);
    }

    public GreenToken WithLeading(IEnumerable<SyntaxTrivia> leading) => WithTrivia([.. leading], Trailing);

    public GreenToken WithTrailing(IEnumerable<SyntaxTrivia> trailing) => WithTrivia(Leading, [.. trailing]);

    /// <summary>This token with the trivia of the end of a file after its own.</summary>
    public GreenToken FollowedBy(GreenToken end) =>
        new(Kind, Text, Value, Leading, [.. Trailing, .. end.Leading], ContainsErrors || end.ContainsErrors);

    /// <summary>The same text as an erroneous token of the kind that was meant.</summary>
    public GreenToken MistakenFor(int kind) => new(kind, Text, value: null, Leading, Trailing, hasErrors: true);

    public void WriteTo(StringBuilder text)
    {
        foreach (var trivia in Leading)
            text.Append(trivia.Text);
        text.Append(Text);
        foreach (var trivia in Trailing)
            text.Append(trivia.Text);
    }

    private static int WidthOf(ImmutableArray<SyntaxTrivia> trivia)
    {
        var width = 0;
        foreach (var piece in trivia)
            width += piece.Text.Length;
        return width;
    }
}

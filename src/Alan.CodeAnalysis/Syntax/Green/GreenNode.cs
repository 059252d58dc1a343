using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>A node or token that knows its width but not its position or parent, so that trees can share it.</summary>
internal abstract class GreenNode
{
    public ushort Kind { get; protected init; }

    public bool ContainsErrors { get; protected init; }

    /// <summary>The number of nodes on the longest path down, up to <see cref="ushort.MaxValue"/>.</summary>
    public ushort Height { get; protected init; }

    public int FullWidth { get; protected init; }

    public int LeadingWidth { get; protected init; }

    public int TrailingWidth { get; protected init; }

    /// <summary>By which the parse that made it finds it again; 0 if it does not look for it.</summary>
    public int Hash { get; init; }

    /// <summary>The width without the trivia around it.</summary>
    public int Width => FullWidth - LeadingWidth - TrailingWidth;

    public TextSpan SpanAt(int position) => new(position + LeadingWidth, Width);

    public string ToFullString()
    {
        var text = new StringBuilder(FullWidth);
        foreach (var token in this.Tokens())
            token.WriteTo(text);
        return text.ToString();
    }
}

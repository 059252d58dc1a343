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

    public TextSpan SpanAt(int position) => new(position + LeadingWidth, FullWidth - LeadingWidth - TrailingWidth);

    public string ToFullString()
    {
        var text = new StringBuilder(FullWidth);
        var pending = new Stack<GreenNode?>([this]);
        while (pending.TryPop(out var node))
        {
            if (node is GreenToken token)
                token.WriteTo(text);
            for (var i = (node as GreenBranch)?.Slots.Length ?? 0; i-- > 0;)
                pending.Push(((GreenBranch)node!).Slots[i]);
        }

        return text.ToString();
    }
}

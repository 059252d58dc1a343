using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// An immutable node of a lossless syntax tree: every character of the source is in one token or one piece of trivia.
/// </summary>
public abstract class SyntaxNode
{
    private SyntaxNode?[]? _children;

    private protected SyntaxNode(GreenBranch green, SyntaxNode? parent, int position)
    {
        Green = green;
        Parent = parent;
        Position = position;
    }

    /// <summary>The node that holds this one; null for a root.</summary>
    public SyntaxNode? Parent { get; }

    /// <summary>The kind, as a value of the language's own enumeration.</summary>
    public int RawKind => Green.Kind;

    /// <summary>The name of the kind, such as <c>WhileStatement</c>.</summary>
    public string KindName => Grammar.NameOf(RawKind);

    /// <summary>The span from the first token to the last, without the trivia around them.</summary>
    public TextSpan Span => Green.SpanAt(Position);

    /// <summary>The span with trivia.</summary>
    public TextSpan FullSpan => new(Position, Green.FullWidth);

    /// <summary>Whether it holds a missing token, a malformed one or skipped text.</summary>
    public bool ContainsErrors => Green.ContainsErrors;

    internal GreenBranch Green { get; }

    internal int Position { get; }

    internal abstract Grammar Grammar { get; }

    /// <summary>The parent of its children. A list is a node inside, but callers see its items as children of its owner.</summary>
    internal SyntaxNode? Holder => this is ListNode ? Parent : this;

    internal NodeRole Role => Grammar.RoleOf(RawKind);

    /// <summary>The nodes and tokens directly below, in the order of the text.</summary>
    public IEnumerable<SyntaxElement> ChildNodesAndTokens()
    {
        var position = Position;
        for (var slot = 0; slot < Green.Slots.Length; slot++)
        {
            if (Green.Slots[slot] is GreenToken token)
            {
                yield return SyntaxElement.Of(new SyntaxToken(token, Holder, position));
            }
            else if (ChildAt(slot) is ListNode list)
            {
                foreach (var item in list.ChildNodesAndTokens())
                    yield return item;
            }
            else if (ChildAt(slot) is { } node)
            {
                yield return SyntaxElement.Of(node);
            }

            position += Green.WidthOf(slot);
        }
    }

    /// <summary>The nodes directly below, in the order of the text.</summary>
    public IEnumerable<SyntaxNode> ChildNodes() => ChildNodesAndTokens().Select(child => child.Node).OfType<SyntaxNode>();

    /// <summary>All nodes below, each before its own descendants.</summary>
    public IEnumerable<SyntaxNode> DescendantNodes() => Descendants().Select(element => element.Node).OfType<SyntaxNode>();

    /// <summary>All tokens below, in the order of the text.</summary>
    public IEnumerable<SyntaxToken> DescendantTokens() =>
        Descendants().Where(element => element.Node is null).Select(element => element.Token);

    /// <summary>The parent, its parent, and so on to the root.</summary>
    public IEnumerable<SyntaxNode> Ancestors()
    {
        for (var node = Parent; node is not null; node = node.Parent)
            yield return node;
    }

    /// <summary>The token whose text or trivia holds a position; the last token for a position past the end.</summary>
    public SyntaxToken FindToken(int position)
    {
        var element = ChildAround(position);
        while (element.Node is { } node)
            element = node.ChildAround(position);
        return element.Token;
    }

    /// <summary>The last token with text that starts before a position; the default token if there is none.</summary>
    public SyntaxToken FindTokenBefore(int position)
    {
        while (position > Position)
        {
            var token = FindToken(position - 1);
            if (token.Text.Length > 0 && token.Span.Start < position)
                return token;
            position = Math.Min(token.FullSpan.Start, position - 1);
        }

        return default;
    }

    /// <summary>The text with all trivia. For a root this is the source, exactly.</summary>
    public string ToFullString() => Green.ToFullString();

    /// <summary>The text without the trivia around it.</summary>
    public override string ToString() => ToFullString().Substring(Green.LeadingWidth, Span.Length);

    /// <summary>Whether it is another node, or is below it.</summary>
    internal bool IsWithin(SyntaxNode other)
    {
        var node = this;
        while (node is not null && node != other)
            node = node.Parent;
        return node is not null;
    }

    internal SyntaxNode? ChildAt(int slot) => (_children ?? CreateChildren())[slot];

    internal SyntaxToken TokenAt(int slot)
    {
        var position = Position;
        for (var i = 0; i < slot; i++)
            position += Green.WidthOf(i);
        return new((GreenToken?)Green.Slots[slot], Holder, position);
    }

    private protected T NodeAt<T>(int slot) where T : SyntaxNode => (T)ChildAt(slot)!;

    private protected T WithSlot<T>(int slot, GreenNode? value) where T : SyntaxNode =>
        (T)Grammar.CreateCheckedNode(RawKind, [.. Green.Slots[..slot], value, .. Green.Slots[(slot + 1)..]]);

    // The child that holds a position, or else the last.
    private SyntaxElement ChildAround(int position)
    {
        var found = default(SyntaxElement);
        foreach (var child in ChildNodesAndTokens())
        {
            found = child;
            if (position < child.FullSpan.End)
                break;
        }

        return found;
    }

    // Threads may race to create them, but all then get the same ones.
    private SyntaxNode?[] CreateChildren()
    {
        var grammar = Grammar;
        var position = Position;
        var children = new SyntaxNode?[Green.Slots.Length];

        // A span checks the array's type once, and not at each store.
        var places = children.AsSpan();
        for (var slot = 0; slot < places.Length; slot++)
        {
            places[slot] = Green.Slots[slot] switch
            {
                GreenBranch { Kind: CommonKind.List } list => new ListNode(list, this, position),
                GreenBranch branch => grammar.CreateNode(branch, Holder, position),
                _ => null,
            };
            position += Green.WidthOf(slot);
        }

        return Interlocked.CompareExchange(ref _children, children, null) ?? children;
    }

    private IEnumerable<SyntaxElement> Descendants()
    {
        var open = new Stack<IEnumerator<SyntaxElement>>([ChildNodesAndTokens().GetEnumerator()]);
        while (open.TryPeek(out var siblings))
        {
            if (!siblings.MoveNext())
            {
                open.Pop();
                continue;
            }

            yield return siblings.Current;
            if (siblings.Current.Node is { } node)
                open.Push(node.ChildNodesAndTokens().GetEnumerator());
        }
    }
}

using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// An immutable node of a lossless syntax tree: every character of the source is in one token or one piece of trivia.
/// </summary>
public abstract class SyntaxNode
{
    private readonly RootState _root;
    private SyntaxNode?[]? _children;

    private protected SyntaxNode(GreenBranch green, SyntaxNode? parent, int position)
    {
        Green = green;
        Parent = parent;
        Position = position;
        _root = parent?._root ?? new(this);
    }

    /// <summary>The node that holds this one; null for a root.</summary>
    public SyntaxNode? Parent { get; }

    /// <summary>The tree that it is in. A node that was built or edited is the root of a tree of its own, which has no path.</summary>
    public SyntaxTree SyntaxTree => _root.Tree;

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

    /// <summary>What it was before any edits.</summary>
    internal GreenBranch Original => Parent is null ? _root.Original : Green;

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

    /// <summary>This node, and then all below it.</summary>
    public IEnumerable<SyntaxNode> DescendantNodesAndSelf() => DescendantNodes().Prepend(this);

    /// <summary>All tokens below, in the order of the text.</summary>
    public IEnumerable<SyntaxToken> DescendantTokens() =>
        Descendants().Where(element => element.Node is null).Select(element => element.Token);

    /// <summary>The parent, its parent, and so on to the root.</summary>
    public IEnumerable<SyntaxNode> Ancestors()
    {
        for (var node = Parent; node is not null; node = node.Parent)
            yield return node;
    }

    /// <summary>This node, its parent, and so on to the root.</summary>
    public IEnumerable<SyntaxNode> AncestorsAndSelf() => Ancestors().Prepend(this);

    /// <summary>The nearest of <see cref="AncestorsAndSelf"/> that is of a type and meets a condition; null if none is.</summary>
    public TNode? FirstAncestorOrSelf<TNode>(Func<TNode, bool>? predicate = null) where TNode : SyntaxNode =>
        AncestorsAndSelf().OfType<TNode>().FirstOrDefault(predicate ?? (_ => true));

    /// <summary>The node with the smallest <see cref="FullSpan"/> that holds a span: this one, or one below it.</summary>
    /// <param name="span">The span. An empty one between two nodes belongs to the second.</param>
    /// <param name="getInnermostNodeForTie">Of nodes with the same full span, whether to give the innermost or the outermost.</param>
    /// <exception cref="ArgumentOutOfRangeException">The span is not within this node.</exception>
    public SyntaxNode FindNode(TextSpan span, bool getInnermostNodeForTie = false)
    {
        if (span.Length < 0 || span.Start > FullSpan.End || span.End < span.Start || !FullSpan.Contains(span))
            throw new ArgumentOutOfRangeException(nameof(span), $"The span {span} is not within the node's, {FullSpan}.");

        var found = this;
        var node = this;
        while (node.ChildAround(span.Start).Node is { } child && child.FullSpan.Contains(span))
        {
            if (getInnermostNodeForTie || child.FullSpan != found.FullSpan)
                found = child;
            node = child;
        }

        return found;
    }

    /// <summary>Its <see cref="Span"/> in the text of its tree.</summary>
    public Location GetLocation() => new(SyntaxTree.Text, Span);

    /// <summary>The lexical and syntax diagnostics of its tree that lie within it.</summary>
    public ImmutableArray<Diagnostic> GetDiagnostics() =>
        [.. SyntaxTree.GetDiagnostics().Where(diagnostic => FullSpan.Contains(diagnostic.Location.Span))];

    /// <summary>Whether another node is of the same language, and has the same nodes and tokens, whatever their trivia.</summary>
    public bool IsEquivalentTo(SyntaxNode? other) => other?.Grammar == Grammar && GreenDifference.Find(Green, other.Green) is null;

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

    internal void BecomeRootOf(SyntaxTree tree) => _root.Tree = tree;

    /// <summary>A node in no tree that is known to be an edited copy of this one.</summary>
    internal SyntaxNode Revision(GreenNode green)
    {
        var copy = Grammar.CreateNode((GreenBranch)green, null, 0);
        copy._root.Original = Original;
        return copy;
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
        (T)Grammar.Revise(this, Green.SlotsWith(slot, value));

    private protected T WithChild<T>(int slot, SyntaxNode? child) where T : SyntaxNode
    {
        var old = ChildAt(slot);
        var replacesOne = old is not null && child is not null;
        return WithSlot<T>(slot, replacesOne ? Succession.InPlaceOf(old!, child!) : child?.Green);
    }

    private protected T WithItems<T>(int slot, IEnumerable<SyntaxNode> items) where T : SyntaxNode =>
        WithSlot<T>(slot, ItemLayout.Replace((GreenBranch)Green.Slots[slot]!, items));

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

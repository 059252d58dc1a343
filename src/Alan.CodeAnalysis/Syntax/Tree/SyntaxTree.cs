using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The syntax of one source file, with what is wrong in it. Immutable, and safe to share between threads.</summary>
public sealed class SyntaxTree
{
    private readonly SyntaxNode _root;
    private readonly Lazy<ImmutableArray<Diagnostic>> _vetted;

    internal SyntaxTree(SyntaxNode root, SourceText text, ImmutableArray<Diagnostic> diagnostics, SyntaxDamage damage)
    {
        _root = root;
        UnvettedDiagnostics = diagnostics;
        _vetted = new(() => new FixVetter(this).Vet(), LazyThreadSafetyMode.PublicationOnly);
        Text = text;
        Damage = damage;
    }

    /// <summary>The text that was parsed.</summary>
    public SourceText Text { get; }

    internal Grammar Grammar => _root.Grammar;

    /// <summary>What its text is read as; null if its root can only be a part of something else.</summary>
    internal ParseGoal? Goal => Grammar.GoalOf(_root);

    internal SyntaxDamage Damage { get; }

    /// <summary>The diagnostics as the parser left them, with fixes that may be unsafe or of no help.</summary>
    internal ImmutableArray<Diagnostic> UnvettedDiagnostics { get; }

    /// <summary>The root, whose full text is the source.</summary>
    public SyntaxNode GetRoot() => _root;

    /// <summary>The lexical and syntax diagnostics.</summary>
    public ImmutableArray<Diagnostic> GetDiagnostics() => _vetted.Value;

    /// <summary>
    /// The tree of the changed text. It equals a fresh parse, but reuses the statements and declarations that did not
    /// change.
    /// </summary>
    public SyntaxTree WithChanges(IEnumerable<TextChange> changes, CancellationToken cancellationToken = default)
    {
        TextChange[] all = [.. changes];
        if (all.Length == 0)
            return this;
        var text = Text.WithChanges(all);
        var changed = TextSpan.FromBounds(all.Min(change => change.Span.Start), all.Max(change => change.Span.End));
        var reusable = Goal == ParseGoal.Program ? new ReusableNodes(this, changed, text.Length - Text.Length) : null;
        return Grammar.Parse(text, Goal ?? ParseGoal.Program, reusable, cancellationToken);
    }

    /// <summary>
    /// The tree of an edited root, with the same path and encoding. Its text is parsed again, so it means what it reads as.
    /// </summary>
    /// <exception cref="ArgumentException">The root is of another language.</exception>
    public SyntaxTree WithRoot(SyntaxNode root, CancellationToken cancellationToken = default) =>
        Grammar.Parse(Text.WithContent(Grammar.Own(root).ToFullString()), null, cancellationToken);

    /// <summary>
    /// The one change, of whole tokens and pieces of trivia, that turns the text of another tree into this one's. It suits a
    /// <see cref="SuggestedFix"/>, and is empty if the texts are the same.
    /// </summary>
    public TextChange GetChangeFrom(SyntaxTree oldTree)
    {
        ArgumentNullException.ThrowIfNull(oldTree);
        var before = oldTree.Pieces();
        var after = Pieces();
        var (head, tail) = CommonEnds.Of<string>(before, after);
        var span = new TextSpan(before[..head].Sum(piece => piece.Length), before[head..^tail].Sum(piece => piece.Length));
        return new(span, string.Concat(after[head..^tail]));
    }

    /// <summary>The tree in outline: a line for each node and token, with its position.</summary>
    public string ToOutline() => SyntaxOutline.OfTree(this);

    /// <summary>A line for each token, with its position and kind.</summary>
    public string ToTokenList() => SyntaxOutline.OfTokens(this);

    /// <summary>The tree of a root that no parse made, with the diagnostics that its text has.</summary>
    internal static SyntaxTree Around(SyntaxNode root)
    {
        var text = SourceText.From(root.ToFullString());
        if (root.Grammar.GoalOf(root) is not { } goal)
            return new(root, text, [], new ErrorLog(text).GetDamage());

        var parsed = root.Grammar.Parse(text, goal, reusable: null, CancellationToken.None);
        return new(root, text, parsed.UnvettedDiagnostics, parsed.Damage);
    }

    private static IEnumerable<string> PiecesOf(GreenToken token) =>
        [.. token.Leading.Select(trivia => trivia.Text), token.Text, .. token.Trailing.Select(trivia => trivia.Text)];

    private string[] Pieces() => [.. _root.Green.Tokens().SelectMany(PiecesOf).Where(piece => piece.Length > 0)];
}

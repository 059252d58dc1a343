using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The syntax of one source file, with what is wrong in it. Immutable, and safe to share between threads.</summary>
public sealed class SyntaxTree
{
    private readonly SyntaxNode _root;
    private readonly Lazy<ImmutableArray<Diagnostic>> _vetted;

    internal SyntaxTree(
        Grammar grammar,
        SourceText text,
        GreenBranch root,
        ImmutableArray<Diagnostic> diagnostics,
        SyntaxDamage damage)
    {
        _root = grammar.CreateNode(root, null, 0);
        UnvettedDiagnostics = diagnostics;
        _vetted = new(() => new FixVetter(this).Vet(), LazyThreadSafetyMode.PublicationOnly);
        Text = text;
        Damage = damage;
    }

    /// <summary>The text that was parsed.</summary>
    public SourceText Text { get; }

    internal Grammar Grammar => _root.Grammar;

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
        return Grammar.Parse(text, new ReusableNodes(this, changed, text.Length - Text.Length), cancellationToken);
    }

    /// <summary>
    /// The tree of an edited root, with the same path and encoding. Its text is parsed again, so it means what it reads as.
    /// </summary>
    /// <exception cref="ArgumentException">The root is of another language.</exception>
    public SyntaxTree WithRoot(SyntaxNode root, CancellationToken cancellationToken = default) =>
        Grammar.Parse(Text.WithContent(Grammar.Own(root).ToFullString()), null, cancellationToken);

    /// <summary>The tree in outline: a line for each node and token, with its position.</summary>
    public string ToOutline() => SyntaxOutline.OfTree(this);

    /// <summary>A line for each token, with its position and kind.</summary>
    public string ToTokenList() => SyntaxOutline.OfTokens(this);
}

using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>A token in a tree. The default value stands for an optional token that is absent.</summary>
public readonly record struct SyntaxToken
{
    /// <summary>The language of a token that has no parent to tell it.</summary>
    private readonly Grammar? _grammar;

    internal SyntaxToken(GreenToken? green, Grammar? grammar)
    {
        Green = green;
        _grammar = grammar;
    }

    internal SyntaxToken(GreenToken? green, SyntaxNode? parent, int position)
    {
        Green = green;
        Parent = parent;
        Position = position;
    }

    /// <summary>The node that holds the token; null for one that is in no tree.</summary>
    public SyntaxNode? Parent { get; }

    /// <summary>The kind, as a value of the language's own enumeration; 0 if the token is absent.</summary>
    public int RawKind => Green?.Kind ?? CommonKind.None;

    /// <summary>The characters, without trivia.</summary>
    public string Text => Green?.Text ?? "";

    /// <summary>
    /// What a literal or name stands for: a <see cref="long"/>, a <see cref="double"/>, a <see cref="byte"/>,
    /// an <see cref="ImmutableArray{T}"/> of bytes or a <see cref="string"/>. Null for other tokens.
    /// </summary>
    public object? Value => Green?.Value;

    /// <summary>Whether the grammar requires the token here, but the text does not have it.</summary>
    public bool IsMissing => Green?.IsMissing ?? false;

    /// <summary>Whether the token is a name.</summary>
    public bool IsName => RawKind == CommonKind.Name;

    /// <summary>The span of the token's own characters.</summary>
    public TextSpan Span => Green?.SpanAt(Position) ?? new(Position, 0);

    /// <summary>The span with trivia.</summary>
    public TextSpan FullSpan => new(Position, Green?.FullWidth ?? 0);

    /// <summary>The trivia between the previous token's trailing trivia and this token.</summary>
    public ImmutableArray<SyntaxTrivia> LeadingTrivia => Green?.Leading ?? [];

    /// <summary>The trivia after the token, up to and including the end of its line.</summary>
    public ImmutableArray<SyntaxTrivia> TrailingTrivia => Green?.Trailing ?? [];

    internal GreenToken? Green { get; }

    internal int Position { get; }

    /// <summary>Whether it is not the default value. A missing token is present: it holds its slot.</summary>
    internal bool IsPresent => Green is not null;

    /// <summary>Its language; null if the token is absent.</summary>
    internal Grammar? Grammar => Green is null ? null : Parent?.Grammar ?? _grammar;

    /// <summary>A name as it was meant, with look-alike letters mended so that one slip gives one error.</summary>
    internal string Name => Value as string ?? Text;

    /// <summary>Its <see cref="Span"/> in the text of its tree.</summary>
    /// <exception cref="InvalidOperationException">It is absent, or in no tree.</exception>
    public Location GetLocation() =>
        Parent is null ? throw new InvalidOperationException("The token is in no tree.") : new(Parent.SyntaxTree.Text, Span);

    /// <summary>A copy, in no tree, with other leading trivia.</summary>
    public SyntaxToken WithLeadingTrivia(params IEnumerable<SyntaxTrivia> trivia) =>
        new(Green?.WithTrivia([.. trivia], TrailingTrivia), Grammar);

    /// <summary>A copy, in no tree, with other trailing trivia.</summary>
    public SyntaxToken WithTrailingTrivia(params IEnumerable<SyntaxTrivia> trivia) =>
        new(Green?.WithTrivia(LeadingTrivia, [.. trivia]), Grammar);

    /// <summary>A copy, in no tree, with the trivia of another token.</summary>
    /// <exception cref="ArgumentException">The other token is of another language.</exception>
    public SyntaxToken WithTriviaFrom(SyntaxToken other)
    {
        Grammar?.Own(other);
        return new(Green?.WithTrivia(other.LeadingTrivia, other.TrailingTrivia), Grammar);
    }

    /// <summary>The characters, with trivia.</summary>
    public string ToFullString() => Green?.ToFullString() ?? "";

    /// <summary>The characters, without trivia.</summary>
    public override string ToString() => Text;
}

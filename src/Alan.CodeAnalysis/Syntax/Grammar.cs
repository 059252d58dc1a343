using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// All that the shared syntax engine knows of a language. Half of each subclass is generated from a grammar file.
/// </summary>
internal abstract class Grammar
{
    private TokenTable? _tokens;

    public abstract string Name { get; }

    public abstract LexicalRules Lexical { get; }

    public abstract Style Style { get; }

    public abstract EditRules EditRules { get; }

    /// <summary>The text of each keyword and symbol, by kind; null for other kinds.</summary>
    public abstract ImmutableArray<string?> Spellings { get; }

    public TokenTable Tokens => _tokens ??= new(Spellings, Lexical);

    public abstract string NameOf(int kind);

    public abstract NodeRole RoleOf(int kind);

    public abstract SyntaxNode CreateNode(GreenBranch green, SyntaxNode? parent, int position);

    /// <summary>What a node's text can be parsed as; null if it can only be a part of something else.</summary>
    public abstract ParseGoal? GoalOf(SyntaxNode node);

    public abstract SyntaxTree Parse(SourceText text, ParseGoal goal, ReusableNodes? reusable, CancellationToken cancellationToken);

    public SyntaxTree Parse(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken) =>
        Parse(text, ParseGoal.Program, reusable, cancellationToken);

    public SyntaxNode ParseNode(string text, ParseGoal goal, CancellationToken cancellationToken = default) =>
        Parse(SourceText.From(text), goal, reusable: null, cancellationToken).GetRoot();

    /// <summary>A new node of parts that a caller gave.</summary>
    public SyntaxNode CreateCheckedNode(int kind, params GreenNode?[] slots) => Assemble(kind, slots, original: null);

    /// <summary>A copy of a node with other parts.</summary>
    public SyntaxNode Revise(SyntaxNode original, GreenNode?[] slots) => Assemble(original.RawKind, slots, original);

    /// <summary>Returns a node that a caller gave, if it is of this language. Kinds mean other things in each other one.</summary>
    [return: NotNullIfNotNull(nameof(node))]
    public SyntaxNode? Own(SyntaxNode? node, [CallerArgumentExpression(nameof(node))] string? parameter = null)
    {
        RefuseForeign(node?.Grammar, parameter);
        return node;
    }

    /// <summary>Returns a token that a caller gave, if it is of this language or absent.</summary>
    public SyntaxToken Own(SyntaxToken token, [CallerArgumentExpression(nameof(token))] string? parameter = null)
    {
        RefuseForeign(token.Grammar, parameter);
        return token;
    }

    /// <summary>A keyword or symbol, with the spaces that keep it apart from any neighbour.</summary>
    public GreenToken CreateToken(int kind)
    {
        var isEmpty = kind is CommonKind.EndOfFile or CommonKind.AutoEnd;
        var text = isEmpty ? "" : Spellings.ElementAtOrDefault(kind);
        if (text is null)
            throw new ArgumentException($"A {NameOf(kind)} has no fixed text.", nameof(kind));

        var isTight = isEmpty || text is "(" or ")" or "[" or "]";
        ImmutableArray<SyntaxTrivia> leading = isTight || text is "," or ";" ? [] : [SyntaxTrivia.Space];
        ImmutableArray<SyntaxTrivia> trailing = isTight ? [] : [SyntaxTrivia.Space];
        return new(kind, text, value: null, leading, trailing);
    }

    public SyntaxToken ParseToken(string text)
    {
        var lexed = new Lexer(this, SourceText.From(text)).Next();
        if (lexed.Token.FullWidth != text.Length || lexed.Token.ContainsErrors || lexed.Token.Kind == CommonKind.EndOfFile)
            throw new ArgumentException($"{Printable.Quote(text)} is not one token.", nameof(text));
        return new(lexed.Token, this);
    }

    /// <summary>A kind of token as a message names it.</summary>
    public string Describe(int kind) => kind switch
    {
        CommonKind.EndOfFile => "the end of the file",
        CommonKind.Name => "a name",
        CommonKind.Integer => "a number",
        CommonKind.AutoEnd => "the end of the block",
        _ => $"`{Spellings[kind]}`",
    };

    public abstract SlotShape[] ShapeOf(int kind);

    private SyntaxNode Assemble(int kind, GreenNode?[] slots, SyntaxNode? original)
    {
        var shape = ShapeOf(kind);
        for (var i = 0; i < slots.Length; i++)
        {
            if (shape[i].Admits(slots[i]))
                continue;
            var found = slots[i] is { } slot ? $"this {NameOf(shape[i].MisfitIn(slot).Kind)}" : "absent";
            throw new InvalidOperationException($"Part {i + 1} of a {NameOf(kind)} cannot be {found}.");
        }

        // Where the text is wrong already, the tree is only a guess, and there is no telling what would keep it.
        if (!slots.Any(slot => slot is { ContainsErrors: true }))
        {
            EditRules.Fit(kind, slots);
            Seams.Separate(this, slots);
        }

        var green = new GreenBranch(kind, slots);
        var node = original?.Revision(green) ?? CreateNode(green, null, 0);
        return GoalOf(node) == ParseGoal.Program ? ReadBack.Ensure(node, original) : node;
    }

    private void RefuseForeign(Grammar? other, string? parameter)
    {
        if (other is not null && other != this)
            throw new ArgumentException($"The syntax is {other.Name}'s, where {Name}'s is needed.", parameter?.TrimStart('@'));
    }
}

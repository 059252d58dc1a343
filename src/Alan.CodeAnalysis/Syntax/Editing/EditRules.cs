namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// What a language adds to the parts of a new node, so that its parser puts them together in the same way. Brackets around
/// operands are common to all.
/// </summary>
internal abstract class EditRules
{
    /// <summary>The precedence of what has no operator outside its own brackets.</summary>
    protected const int Primary = Precedence.Prefix + 1;

    protected abstract Grammar Grammar { get; }

    /// <summary>Whether one comparison may be the left operand of another.</summary>
    protected virtual bool ComparisonsChain => false;

    /// <summary>Changes those parts of a node that would not be read as its parts.</summary>
    public virtual void Fit(int kind, GreenNode?[] slots)
    {
        var role = Grammar.RoleOf(kind);
        if (role == NodeRole.Infix)
        {
            var precedence = InfixPrecedence(slots[1]!.Kind);
            var groupsLeft = precedence != Precedence.Comparison || ComparisonsChain;
            slots[0] = AsOperand(slots[0]!, groupsLeft ? precedence : precedence + 1);
            slots[2] = AsOperand(slots[2]!, precedence + 1);
        }
        else if (role == NodeRole.Prefix)
        {
            slots[1] = AsOperand(slots[1]!, OperandPrecedence(slots[0]!.Kind));
        }
    }

    /// <summary>The node that stands for another in a list: itself, unless the language wraps it.</summary>
    public virtual SyntaxNode ItemOf(SyntaxNode node) => node;

    /// <summary>A node as it must be to stand in a list beside an item.</summary>
    public virtual GreenNode AsItemBeside(SyntaxNode item, SyntaxNode node) => node.Green;

    protected abstract int InfixPrecedence(int token);

    /// <summary>How tightly a prefix operator and its operand hold together, when they are an operand themselves.</summary>
    protected virtual int PrefixPrecedence(int token) => Precedence.Prefix;

    /// <summary>The least precedence that the operand of a prefix operator may have.</summary>
    protected virtual int OperandPrecedence(int token) => PrefixPrecedence(token);

    protected abstract GreenNode Bracket(GreenNode expression);

    protected int PrecedenceOf(GreenNode expression)
    {
        var slots = ((GreenBranch)expression).Slots;
        var role = Grammar.RoleOf(expression.Kind);
        if (role == NodeRole.Infix)
            return InfixPrecedence(slots[1]!.Kind);
        return role == NodeRole.Prefix ? PrefixPrecedence(slots[0]!.Kind) : Primary;
    }

    /// <summary>Makes a node around another, and moves the other's trivia outside it.</summary>
    protected static GreenNode Wrap(GreenNode inner, Func<GreenNode, GreenBranch> wrap) =>
        wrap(inner.WithExterior([], [])).WithExterior(inner.FirstToken().Leading, inner.LastToken().Trailing);

    /// <summary>Makes a node of a kind whose parts are <c>(</c>, an expression and <c>)</c>.</summary>
    protected GreenNode Parenthesize(GreenNode expression, int kind) =>
        Wrap(expression, bare => new(kind, [Symbol("("), bare, Symbol(")")]));

    protected GreenToken Symbol(string spelling) => Grammar.CreateToken(Grammar.Tokens.KindOf(spelling));

    private GreenNode AsOperand(GreenNode expression, int minimum) =>
        PrecedenceOf(expression) < minimum ? Bracket(expression) : expression;
}

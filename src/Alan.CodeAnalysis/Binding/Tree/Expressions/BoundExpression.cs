using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A bound expression or condition.</summary>
public abstract class BoundExpression : BoundNode
{
    private protected BoundExpression(SyntaxNode syntax, TypeSymbol type, bool changesState) : base(syntax)
    {
        Type = type;
        ChangesState = changesState;
    }

    /// <summary>The type of its value.</summary>
    public TypeSymbol Type { get; }

    /// <summary>Whether it denotes storage (an l-value), and not just a value.</summary>
    public virtual bool IsPlace => false;

    /// <summary>Whether evaluating it can change a variable, so that operands to its left must be read first.</summary>
    internal bool ChangesState { get; }

    /// <summary>The outermost array of which it is an element or row; otherwise itself.</summary>
    internal BoundExpression Whole
    {
        get
        {
            var whole = this;
            while (whole is BoundIndex element)
                whole = element.Array;
            return whole;
        }
    }
}

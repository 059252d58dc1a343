using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A use of a variable or parameter.</summary>
public sealed class BoundVariable : BoundExpression
{
    internal BoundVariable(SyntaxNode syntax, VariableSymbol variable) : base(syntax, variable.Type, false) => Variable = variable;

    /// <summary>The variable.</summary>
    public VariableSymbol Variable { get; }

    /// <inheritdoc/>
    public override bool IsPlace => true;

    internal override void Accept(BoundTreeWalker walker) => walker.VisitVariable(this);
}

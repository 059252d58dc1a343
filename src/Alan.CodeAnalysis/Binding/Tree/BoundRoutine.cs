using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A routine with its body.</summary>
public sealed class BoundRoutine : BoundNode
{
    internal BoundRoutine(SyntaxNode syntax, RoutineSymbol symbol, ImmutableArray<VariableSymbol> locals, BoundStatement body)
        : base(syntax)
    {
        Symbol = symbol;
        Locals = locals;
        Body = body;
    }

    /// <summary>The routine.</summary>
    public RoutineSymbol Symbol { get; }

    /// <summary>The variables of all its blocks, in the order of their declarations. Each call starts them at zero.</summary>
    public ImmutableArray<VariableSymbol> Locals { get; }

    /// <summary>The body. Nested routines are not in it, but beside it in <see cref="BoundProgram.Routines"/>.</summary>
    public BoundStatement Body { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Body];

    /// <summary>Where the routine's name, or else the routine, starts.</summary>
    internal TextSpan NameSpan => Symbol.Location?.Span ?? new(Syntax.Span.Start, 0);

    /// <summary>The last character of the routine.</summary>
    internal TextSpan EndSpan => new(Math.Max(Syntax.Span.End - 1, 0), Math.Min(Syntax.Span.Length, 1));

    internal override void Accept(BoundTreeWalker walker) => walker.VisitRoutine(this);
}

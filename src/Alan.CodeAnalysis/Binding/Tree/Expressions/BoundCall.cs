using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A call.</summary>
public sealed class BoundCall : BoundExpression
{
    internal BoundCall(SyntaxNode syntax, RoutineSymbol routine, ImmutableArray<BoundExpression> arguments)
        : base(syntax, routine.ResultType, MayChangeState(routine) || arguments.Any(argument => argument.ChangesState))
    {
        Routine = routine;
        Arguments = arguments;
    }

    /// <summary>What is called.</summary>
    public RoutineSymbol Routine { get; }

    /// <summary>One argument for each parameter.</summary>
    public ImmutableArray<BoundExpression> Arguments { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => Arguments;

    internal override void Accept(BoundTreeWalker walker) => walker.VisitCall(this);

    private static bool MayChangeState(RoutineSymbol routine) => routine.Builtin is Builtin.None or Builtin.Host;
}

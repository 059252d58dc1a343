using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>
/// Zeno's rule for whether a function can reach its end. It goes by the form of statements alone, so every loop can.
/// </summary>
internal static class Finishing
{
    public static bool CanFinish(BoundStatement statement) => statement switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(CanFinish, statement),
        BoundReturn or BoundGoto { Syntax: GotoStatementSyntax } => false,
        BoundIf { Else: { } otherwise } choice => CanFinish(otherwise) || choice.Clauses.Any(clause => CanFinish(clause.Body)),
        BoundTry attempt => CanFinish(attempt.Body) || CanFinish(attempt.Handler),
        BoundLabeled labeled => CanFinish(labeled.Statement),
        BoundBlock block =>
            block.Statements.Aggregate(true, (canFinish, next) => (canFinish || next is BoundLabeled) && CanFinish(next)),
        _ => true,
    };
}

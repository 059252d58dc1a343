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
        BoundBlock block => CanFinishBlock(block),
        _ => true,
    };

    private static bool CanFinishBlock(BoundBlock block)
    {
        var isReached = true;
        foreach (var statement in block.Statements)
        {
            // A jump can come to a label even if the statement before it cannot finish.
            if (isReached || statement is BoundLabeled)
                isReached = CanFinish(statement);
        }

        return isReached;
    }
}

using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;

namespace Linter;

/// <summary>Two rules on the bound tree, which therefore serve all five languages.</summary>
internal sealed class Rules(SemanticModel model) : BoundTreeWalker
{
    private static readonly DiagnosticDescriptor DeadStore =
        new("LINT01", "A value is never read", "the value that `{0}` gets here is never read", "Usage", Severity.Warning);

    private static readonly DiagnosticDescriptor IdleOperation =
        new("LINT02", "An operation changes nothing", "this always equals `{0}`", "Style", Severity.Warning);

    public List<Diagnostic> Findings { get; } = [];

    private SyntaxTree Tree => model.Compilation.SyntaxTree;

    public override void VisitAssignment(BoundAssignment node)
    {
        base.VisitAssignment(node);

        // Initialisers and Cimple's `input` are bound as assignments too.
        if (node is not { Syntax.KindName: "AssignmentStatement", Target: BoundVariable { Variable: var variable } })
            return;
        if (model.AnalyzeDataFlow(node.Syntax).DataFlowsOut.Contains(variable))
            return;

        // Any other value might have an effect, or fail.
        var finding = Diagnostic.Create(DeadStore, node.Syntax.GetLocation(), variable.Name);
        if (node.Value is BoundLiteral or BoundVariable)
            finding = WithFix(finding, "remove the assignment", root => root.RemoveNode(node.Syntax, SyntaxRemoveOptions.KeepComments));
        Findings.Add(finding);
    }

    public override void VisitBinary(BoundBinary node)
    {
        base.VisitBinary(node);
        var isIdle = (node.Operator, model.GetConstantValue(node.Right.Syntax))
            is (BinaryOperator.Add or BinaryOperator.Subtract, 0) or (BinaryOperator.Multiply or BinaryOperator.Divide, 1);
        if (!isIdle)
            return;

        var operand = node.Syntax.ChildNodes().First().WithoutTrivia();
        var finding = Diagnostic.Create(IdleOperation, node.Syntax.GetLocation(), operand);
        Findings.Add(WithFix(finding, $"write `{operand}`", root => root.ReplaceNode(node.Syntax, operand)));
    }

    private Diagnostic WithFix(Diagnostic finding, string title, Func<SyntaxNode, SyntaxNode> edit)
    {
        try
        {
            var mended = Tree.WithRoot(edit(Tree.GetRoot()));
            return finding.WithFix(new(title, mended.GetChangeFrom(Tree)));
        }
        catch (InvalidOperationException)
        {
            // The grammar does not allow the edit, as when a Dana block would be left empty.
            return finding;
        }
    }
}

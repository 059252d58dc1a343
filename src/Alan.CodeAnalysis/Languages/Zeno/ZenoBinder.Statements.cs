using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Zeno;

// Statements, and where their labels are placed.
internal sealed partial class ZenoBinder
{
    /// <summary>For each label, the statements that it marks, and whether each is directly in the label's block.</summary>
    private readonly Dictionary<LabelSymbol, List<(TextSpan Name, bool IsDirect)>> _placements = [];

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BlockSyntax block => BindInnerBlock(block),
        AssignmentStatementSyntax assignment => BindAssignment(assignment),
        StepStatementSyntax step => new BoundExpressionStatement(syntax, BindExpression(step.Step)),
        CallStatementSyntax call => BindCall(call),
        IfStatementSyntax choice => BindIf(choice),
        WhileStatementSyntax loop => BindWhile(syntax, BindGuard(loop.Guard), loop.Block),
        RepeatStatementSyntax loop => BindRepeat(loop),
        ForStatementSyntax loop => BindFor(loop),
        JumpStatementSyntax jump => BindJump(jump),
        LabeledStatementSyntax labeled => BindLabeled(labeled),
        GotoStatementSyntax jump => BindGoto(jump),
        TryStatementSyntax attempt => new BoundTry(syntax, BindStatement(attempt.Body), BindStatement(attempt.Handler)),
        AssertStatementSyntax assertion => new BoundAssert(syntax, BindGuard(assertion.Guard)),
        ReturnStatementSyntax exit => BindReturn(exit),
        _ => throw new UnreachableException(),
    };

    private BoundBlock BindInnerBlock(BlockSyntax block)
    {
        Names.Open(block.FullSpan, Routine, isOpenEnded: true);
        var bound = BindContents(block, block.Declarations, block.Statements, isInner: true);
        Names.Close();
        return bound;
    }

    private BoundAssignment BindAssignment(AssignmentStatementSyntax syntax)
    {
        var assignment = BindAssignment(syntax, BindExpression(syntax.Target), BindExpression(syntax.Value));
        if (!assignment.Target.Type.IsError && PointerRanks.Escapes(assignment))
            ReportEscape(assignment.Value);
        return assignment;
    }

    private BoundReturn BindReturn(ReturnStatementSyntax syntax)
    {
        var exit = BindReturn(syntax, syntax.ReturnKeyword, syntax.Value);
        if (exit.Value is { } result && PointerRanks.Escapes(result, Routine))
            ReportEscape(result);
        return exit;
    }

    private void ReportEscape(BoundExpression pointer) =>
        Diagnostics.Report(pointer.Syntax.Span, ZenoMessages.PointerEscapes(Options.Strict));

    private BoundExpressionStatement BindCall(CallStatementSyntax call) =>
        new(call, BindCall(call, call.Name, call.ArgumentList?.Arguments ?? default, CallSite.Statement));

    private BoundIf BindIf(IfStatementSyntax choice)
    {
        var clauses = choice.Clauses.Map(clause => new BoundClause(BindGuard(clause.Guard), BindStatement(clause.Block)));
        return new(choice, clauses, choice.ElseClause is { } otherwise ? BindStatement(otherwise.Block) : null);
    }

    private BoundLoop BindRepeat(RepeatStatementSyntax loop)
    {
        var (body, labels) = BindLoopBody(loop.Block);
        return new(loop, whileCondition: null, body, BindGuard(loop.Guard), labels);
    }

    private BoundFor BindFor(ForStatementSyntax loop)
    {
        const string What = "the index of a `for`";
        var place = RequirePlace(BindVariable(loop.Index, loop.Index.Name), What);
        var index = Require(place, TypeSymbol.Int, What);
        var first = Require(BindExpression(loop.First), TypeSymbol.Int, "a bound");
        var last = Require(BindExpression(loop.Last), TypeSymbol.Int, "a bound");
        _ranges.Check(loop, first, last, Diagnostics);

        _indices.Push((index as BoundVariable)?.Variable);
        var (body, labels) = BindLoopBody(loop.Block);
        _indices.Pop();
        return new(loop, index, first, last, loop.DecreasingKeyword.IsPresent, body, labels);
    }

    private BoundStatement BindJump(JumpStatementSyntax jump)
    {
        var guard = jump.OnClause is { } clause ? BindGuard(clause.Guard) : null;
        return BindLoopJump(jump, jump.Keyword, leaves: jump.Keyword.Kind() == ZenoSyntaxKind.ExitKeyword, guard);
    }

    private void DeclareLabel(SyntaxToken name)
    {
        var label = Declare(CreateLabel(name));
        _placements[label] = [];
    }

    private BoundLabeled BindLabeled(LabeledStatementSyntax syntax)
    {
        var label = Names.Resolve<LabelSymbol>(syntax.Name, "a label");
        if (label is not null)
            _placements[label].Add((syntax.Name.Span, IsDirect: label.Scope == Names.Current));
        return new(syntax, label ?? LabelSymbol.CreateAnonymous(), BindStatement(syntax.Statement));
    }

    private BoundGoto BindGoto(GotoStatementSyntax syntax)
    {
        var label = Names.Resolve<LabelSymbol>(syntax.Name, "a label");
        if (label is not null && label.ContainingRoutine != Routine)
            Diagnostics.Report(syntax.Name.Span, ZenoMessages.JumpOutOfRoutine(label), related: NameTable.DeclarationOf(label));
        return new(syntax, label ?? LabelSymbol.CreateAnonymous());
    }

    // A label must be placed once, directly in the block that declares it.
    private void CheckPlacement(LabelSymbol label)
    {
        var places = _placements[label];
        var rightful = places.FindIndex(place => place.IsDirect);
        if (rightful < 0)
        {
            (TextSpan, string)? inner = places.Count > 0 ? (places[0].Name, "this is in an inner block") : null;
            Diagnostics.Report(label.NameSpan, ZenoMessages.LabelNotPlaced(label), related: inner);
            return;
        }

        var related = (places[rightful].Name, "it is also placed here");
        foreach (var place in places.Where((_, index) => index != rightful))
            Diagnostics.Report(place.Name, ZenoMessages.LabelPlacedAgain(label), related: related);
    }
}

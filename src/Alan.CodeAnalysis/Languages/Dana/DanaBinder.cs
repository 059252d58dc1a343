using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Dana;

internal sealed partial class DanaBinder(FrontEnd frontEnd, SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken)
    : Binder(frontEnd, tree, options, cancellationToken)
{
    /// <summary>A call that starts before this position is really the argument of one that lacks its colon.</summary>
    private int _excusedUpTo;

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BlockSyntax block => BindBlock(block, block.Statements),
        AssignmentStatementSyntax assignment =>
            BindAssignment(syntax, BindExpression(assignment.Target), BindExpression(assignment.Value)),
        CallStatementSyntax call => new BoundExpressionStatement(syntax, BindCall(call)),
        IfStatementSyntax choice => BindIf(choice),
        LoopStatementSyntax loop => BindLoop(loop),
        JumpStatementSyntax jump => BindJump(jump),
        ExitStatementSyntax exit => BindReturn(syntax, exit.ExitKeyword, null),
        ReturnStatementSyntax exit => BindReturn(syntax, exit.ReturnKeyword, exit.Value),
        SkipStatementSyntax => new BoundBlock(syntax, []),
        _ => throw new UnreachableException(),
    };

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax) => syntax switch
    {
        NameExpressionSyntax use => BindVariable(syntax, use.Name),
        LiteralExpressionSyntax literal => BindLiteral(literal),
        BinaryExpressionSyntax binary => BindBinary(syntax, binary.Left, binary.Operator, binary.Right),
        IndexExpressionSyntax element => BindIndex(syntax, BindExpression(element.Array), BindExpression(element.Index)),
        CallExpressionSyntax call => BindCall(syntax, call.Name, call.Arguments, CallSite.Expression),
        ParenthesizedExpressionSyntax inner => BindParenthesized(syntax, BindExpression(inner.Expression)),
        UnaryExpressionSyntax unary => BindUnary(unary, BindExpression(unary.Operand)),
        _ => throw new UnreachableException(),
    };

    // A byte holds when it is not zero.
    protected override BoundExpression AsCondition(BoundExpression expression)
    {
        if (expression.Type.Kind != TypeKind.Byte)
            return base.AsCondition(expression);

        var syntax = expression.Syntax;
        if (Options.Strict)
            Diagnostics.Report(syntax.Span, DanaMessages.ByteCondition(), SuggestedFix.Insert(syntax.Span.End, " <> false"));
        if (expression is BoundLiteral { Value: byte value })
            return new BoundLiteral(syntax, TypeSymbol.Bool, value != 0);

        var zero = new BoundLiteral(syntax, TypeSymbol.Byte, (byte)0, "false");
        return new BoundBinary(syntax, BinaryOperator.NotEqual, expression, zero, syntax.Span);
    }

    protected override BinaryOperator OperatorOf(SyntaxToken token) => token.Kind() switch
    {
        DanaSyntaxKind.AmpersandToken => BinaryOperator.And,
        DanaSyntaxKind.BarToken => BinaryOperator.Or,
        _ => base.OperatorOf(token),
    };

    private BoundExpression BindLiteral(LiteralExpressionSyntax literal) => literal.Token.Kind() switch
    {
        DanaSyntaxKind.TrueKeyword => new BoundLiteral(literal, TypeSymbol.Byte, (byte)1, literal.Token.Text),
        DanaSyntaxKind.FalseKeyword => new BoundLiteral(literal, TypeSymbol.Byte, (byte)0, literal.Token.Text),
        _ => BindLiteral(literal, literal.Token, LimitAfter((literal.Parent as UnaryExpressionSyntax)?.Operator)),
    };

    private BoundExpression BindUnary(UnaryExpressionSyntax unary, BoundExpression operand) => unary.Operator.Kind() switch
    {
        DanaSyntaxKind.PlusToken or DanaSyntaxKind.MinusToken => BindSign(unary, unary.Operator, operand),
        DanaSyntaxKind.NotKeyword => BindNot(unary, unary.Operator, operand),
        DanaSyntaxKind.BangToken => BindUnary(unary, unary.Operator, UnaryOperator.Not, operand, operand.Type.Kind == TypeKind.Byte),
        _ => throw new UnreachableException(),
    };

    private BoundIf BindIf(IfStatementSyntax choice)
    {
        var clauses = choice.Clauses.Map(clause => new BoundClause(BindCondition(clause.Condition), BindStatement(clause.Body)));
        return new(choice, clauses, choice.ElseClause is { } otherwise ? BindStatement(otherwise.Body) : null);
    }

    // `writeInteger x` reads as two calls, and is one mistake.
    private BoundExpression BindCall(CallStatementSyntax call)
    {
        var name = call.Name;
        if (name.Span.Start < _excusedUpTo)
            return new BoundErrorExpression(call);

        var mayLackColon = call.Arguments.Count == 0 && IsFollowedOnItsLine(name);
        if (mayLackColon && Names.Find(name.Name) is RoutineSymbol { Parameters.IsEmpty: false } routine)
        {
            _excusedUpTo = name.FullSpan.End + 1;
            Diagnostics.Report(name.Span, DanaMessages.MissingColon(routine), SuggestedFix.Insert(name.Span.End, ":"));
            return new BoundErrorExpression(call);
        }

        return BindCall(call, name, call.Arguments, CallSite.Statement);
    }

    private bool IsFollowedOnItsLine(SyntaxToken token) =>
        token.TrailingTrivia.All(trivia => trivia.Kind == TriviaKind.Whitespace) && token.FullSpan.End < Tree.Text.Length;

    private BoundLoop BindLoop(LoopStatementSyntax loop)
    {
        var name = loop.Name.IsName ? CreateLabel(loop.Name) : null;
        if (name is not null)
            Names.References.Add(new(loop.Name.Span, name, IsDeclaration: true));
        var (body, labels) = BindLoopBody(loop.Body, name);
        return new(loop, whileCondition: null, body, untilCondition: null, labels);
    }

    private BoundStatement BindJump(JumpStatementSyntax jump)
    {
        var leaves = jump.Keyword.Kind() == DanaSyntaxKind.BreakKeyword;
        if (!jump.Name.IsName)
            return BindLoopJump(jump, jump.Keyword, leaves);

        var (name, labels) = EnclosingLoops.FirstOrDefault(loop => loop.Name?.Name == jump.Name.Name);
        if (name is null)
            return new BoundExpressionStatement(jump, Fail(jump, jump.Name.Span, DanaMessages.NoSuchLoop(jump.Name.Name)));

        Names.References.Add(new(jump.Name.Span, name, IsDeclaration: false));
        return new BoundGoto(jump, leaves ? labels.Break : labels.Continue);
    }
}

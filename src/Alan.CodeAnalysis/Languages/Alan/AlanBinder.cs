using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Alan;

internal sealed class AlanBinder(FrontEnd frontEnd, SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken)
    : Binder(frontEnd, tree, options, cancellationToken)
{
    protected override void BindProgram(SyntaxNode root) => BindFunction(((CompilationUnitSyntax)root).Function);

    protected override void CheckComments() => DecrementComments.Report(Tree, Names, Diagnostics);

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BlockSyntax block => BindBlock(block, block.Statements),
        AssignmentStatementSyntax assignment =>
            BindAssignment(syntax, BindExpression(assignment.Target), BindExpression(assignment.Value)),
        CallStatementSyntax { Call: var call } =>
            new BoundExpressionStatement(syntax, BindCall(call, call.Name, call.Arguments, CallSite.Statement)),
        IfStatementSyntax choice => BindIf(choice),
        WhileStatementSyntax loop => BindWhile(syntax, BindCondition(loop.Condition), loop.Body),
        ReturnStatementSyntax exit => BindReturn(syntax, exit.ReturnKeyword, exit.Value),
        EmptyStatementSyntax => new BoundBlock(syntax, []),
        _ => throw new UnreachableException(),
    };

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax) => syntax switch
    {
        NameExpressionSyntax use => BindVariable(syntax, use.Name),
        LiteralExpressionSyntax literal =>
            BindLiteral(syntax, literal.Token, LimitAfter((literal.Parent as UnaryExpressionSyntax)?.Operator)),
        BinaryExpressionSyntax binary => BindBinary(syntax, binary.Left, binary.Operator, binary.Right),
        IndexExpressionSyntax element => BindIndex(syntax, BindExpression(element.Array), BindExpression(element.Index)),
        CallExpressionSyntax call => BindCall(syntax, call.Name, call.Arguments, CallSite.Expression),
        ParenthesizedExpressionSyntax inner => BindParenthesized(syntax, BindExpression(inner.Expression)),
        UnaryExpressionSyntax unary when unary.Operator.Kind() == AlanSyntaxKind.BangToken =>
            BindNot(syntax, unary.Operator, BindExpression(unary.Operand)),
        UnaryExpressionSyntax unary => BindSign(syntax, unary.Operator, BindExpression(unary.Operand)),
        _ => throw new UnreachableException(),
    };

    // The length of an array is no part of its type in Alan.
    protected override string Describe(TypeSymbol type) => base.Describe(type.IsArray ? type.Element!.MakeArray(null) : type);

    protected override BinaryOperator OperatorOf(SyntaxToken token) => token.Kind() switch
    {
        AlanSyntaxKind.AmpersandToken => BinaryOperator.AndAlso,
        AlanSyntaxKind.BarToken => BinaryOperator.OrElse,
        _ => base.OperatorOf(token),
    };

    private static TypeSymbol TypeOf(SyntaxToken keyword) => keyword.Kind() switch
    {
        _ when keyword.IsMissing => TypeSymbol.Error,
        AlanSyntaxKind.IntKeyword => TypeSymbol.Int,
        AlanSyntaxKind.ByteKeyword => TypeSymbol.Byte,
        AlanSyntaxKind.ProcKeyword => TypeSymbol.Void,
        _ => throw new UnreachableException(),
    };

    private void BindFunction(FunctionSyntax function)
    {
        var routine = Declare(CreateRoutine(function.Name, function.Parameters.Map(BindParameter), TypeOf(function.ResultType)));
        BindRoutine(function, routine, () =>
        {
            foreach (var local in function.Locals)
            {
                if (local is VariableSyntax variable)
                    DeclareVariable(variable.Name, BindType(variable));
                else
                    BindFunction((FunctionSyntax)local);
            }

            return BindStatement(function.Body);
        });
    }

    private TypeSymbol BindType(VariableSyntax variable)
    {
        var scalar = TypeOf(variable.Type);
        return variable.Dimension is { } dimension ? BindArrayType(scalar, dimension.Length) : scalar;
    }

    private ParameterSymbol BindParameter(ParameterSyntax parameter)
    {
        var scalar = TypeOf(parameter.Type);
        var isReference = parameter.ReferenceKeyword.IsPresent;
        if (parameter.Dimension is null)
            return CreateParameter(parameter.Name, scalar, isReference ? PassingMode.Reference : PassingMode.Value);

        if (!isReference)
            Diagnostics.Report(parameter.Span, AlanMessages.ArrayByValue(), SuggestedFix.Insert(parameter.Type.Span.Start, "reference "));
        return CreateParameter(parameter.Name, scalar.MakeArray(null), PassingMode.Reference);
    }

    // A chain of `else if` becomes one statement with many clauses.
    private BoundIf BindIf(IfStatementSyntax first)
    {
        var clauses = ImmutableArray.CreateBuilder<BoundClause>(1);
        StatementSyntax? rest = first;
        for (; rest is IfStatementSyntax choice; rest = choice.ElseClause?.Body)
            clauses.Add(new(BindCondition(choice.Condition), BindStatement(choice.Body)));
        return new(first, clauses.DrainToImmutable(), rest is null ? null : BindStatement(rest));
    }
}

using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed class SimpLanPlusBinder(
    FrontEnd frontEnd,
    SyntaxTree tree,
    BindingOptions options,
    CancellationToken cancellationToken)
    : Binder(frontEnd, tree, options, cancellationToken)
{
    private static readonly RoutineSymbol WriteResult =
        Builtins.Declare("writeResult", Builtin.WriteResult, TypeSymbol.Void, ("value", TypeSymbol.Int));

    protected override bool ConditionsAreValues => true;

    protected override bool CanCompare(BinaryOperator op, TypeSymbol type) =>
        type.Kind == TypeKind.Int || (type.Kind == TypeKind.Bool && op == BinaryOperator.Equal);

    protected override void BindProgram(SyntaxNode root) =>
        BindRoutine(root, CreateImplicitMain("main"), () => BindMainBody(((CompilationUnitSyntax)root).Body));

    protected override void AnalyzeFlow(BoundProgram program)
    {
        if (Options.CheckInitialization)
            InitializationAnalysis.Run(program, Diagnostics);
        if (!Diagnostics.HasErrors)
            FlowWarnings.Report(program, Diagnostics, warnOfUnsetReads: false);
    }

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BranchSyntax branch => BindBlock(branch, branch.Statements),
        AssignmentStatementSyntax assignment =>
            BindAssignment(syntax, BindExpression(assignment.Target), BindExpression(assignment.Value)),
        CallStatementSyntax call => new BoundExpressionStatement(syntax, BindExpression(call.Call)),
        IfStatementSyntax choice => BindIf(choice),
        FinalExpressionSyntax final => new BoundExpressionStatement(syntax, BindExpression(final.Expression)),
        _ => throw new UnreachableException(),
    };

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax) => syntax switch
    {
        NameExpressionSyntax use => BindVariable(syntax, use.Name),
        LiteralExpressionSyntax literal => BindLiteral(syntax, literal.Token),
        BinaryExpressionSyntax binary => BindBinary(syntax, binary.Left, binary.Operator, binary.Right),
        CallExpressionSyntax call => BindCall(syntax, call.Name, call.Arguments, CallSite.Anywhere),
        ParenthesizedExpressionSyntax inner => BindExpression(inner.Expression),
        NotExpressionSyntax negation => BindNot(syntax, negation.BangToken, BindExpression(negation.Operand)),
        IfExpressionSyntax choice => BindConditional(choice),
        _ => throw new UnreachableException(),
    };

    private static TypeSymbol TypeOf(SyntaxToken keyword) => keyword.Kind() switch
    {
        _ when keyword.IsMissing => TypeSymbol.Error,
        SimpLanPlusSyntaxKind.IntKeyword => TypeSymbol.Int,
        SimpLanPlusSyntaxKind.BoolKeyword => TypeSymbol.Bool,
        SimpLanPlusSyntaxKind.VoidKeyword => TypeSymbol.Void,
        _ => throw new UnreachableException(),
    };

    private TypeSymbol VariableTypeOf(SyntaxToken keyword)
    {
        if (!TypeOf(keyword).IsVoid)
            return TypeOf(keyword);
        Diagnostics.Report(keyword.Span, SimpLanPlusMessages.VoidVariable());
        return TypeSymbol.Error;
    }

    // The program prints its value as a number: 1 or 0 for a truth value, and 0 for none.
    private BoundBlock BindMainBody(BodySyntax body)
    {
        BoundLiteral Number(int number) => new(body, TypeSymbol.Int, number);

        var (statements, value) = BindBody(body);
        var place = value?.Syntax ?? body;
        if (value is { Type.IsVoid: true })
            statements = statements.Add(new BoundExpressionStatement(place, value));

        var printed = value switch
        {
            null or { Type.IsVoid: true } => Number(0),
            { Type.Kind: TypeKind.Bool } => new BoundConditional(place, value, Number(1), Number(0)),
            _ => value,
        };
        var print = new BoundExpressionStatement(place, new BoundCall(place, WriteResult, [printed]));
        return new(body, [.. statements, print]);
    }

    private (ImmutableArray<BoundStatement> Statements, BoundExpression? Value) BindBody(BodySyntax body)
    {
        foreach (var declaration in body.Declarations)
        {
            if (declaration is VariableSyntax variable)
                DeclareVariable(variable.Name, VariableTypeOf(variable.Type));
            else
                BindFunction((FunctionSyntax)declaration);
        }

        return BindValue(body.Statements);
    }

    // Sets the final expression, if there is one, apart from the statements before it.
    private (ImmutableArray<BoundStatement> Statements, BoundExpression? Value) BindValue(SyntaxList<StatementSyntax> syntax)
    {
        var statements = syntax.Map(BindStatement);
        if (statements is [.., BoundExpressionStatement { Syntax: FinalExpressionSyntax } last])
            return (statements[..^1], last.Expression);
        return (statements, null);
    }

    private void BindFunction(FunctionSyntax function)
    {
        var routine = Declare(CreateRoutine(function.Name, function.Parameters.Map(BindParameter), TypeOf(function.Type)));
        BindRoutine(function, routine, () => BindFunctionBody(function, routine));
    }

    private ParameterSymbol BindParameter(ParameterSyntax parameter) =>
        CreateParameter(parameter.Name, VariableTypeOf(parameter.Type), PassingMode.Value);

    private BoundBlock BindFunctionBody(FunctionSyntax function, RoutineSymbol routine)
    {
        var (statements, value) = BindBody(function.Body);
        if (value is null)
        {
            var needsValue = routine.ResultType.Kind is TypeKind.Int or TypeKind.Bool;
            if (needsValue && !function.Body.ContainsErrors)
                Diagnostics.ReportNoticedAt(function.Span.End - 1, function.Name.Span, SimpLanPlusMessages.NoFinalExpression(routine));
            return new(function.Body, statements);
        }

        value = Require(value, routine.ResultType, $"the value of `{routine}`");
        BoundStatement last = routine.ResultType.IsVoid
            ? new BoundExpressionStatement(value.Syntax, value)
            : new BoundReturn(value.Syntax, value);
        return new(function.Body, [.. statements, last]);
    }

    private BoundIf BindIf(IfStatementSyntax choice)
    {
        var clause = new BoundClause(BindCondition(choice.Condition), BindStatement(choice.Branch));
        return new(choice, [clause], choice.ElseClause is { } otherwise ? BindStatement(otherwise.Branch) : null);
    }

    // The parser has reported a branch that has no value.
    private BoundExpression BindBranchValue(BranchSyntax branch)
    {
        var (statements, value) = BindValue(branch.Statements);
        if (value is null)
            return new BoundErrorExpression(branch, statements);
        return statements.IsEmpty ? value : new BoundSequence(branch, statements, value);
    }

    private BoundExpression BindConditional(IfExpressionSyntax choice)
    {
        var condition = BindCondition(choice.Condition);
        var whenTrue = BindBranchValue(choice.Branch);
        var whenFalse = Require(BindBranchValue(choice.ElseClause.Branch), whenTrue.Type, "like the first branch, the second");
        return whenFalse.Type.IsError
            ? new BoundErrorExpression(choice, condition, whenTrue, whenFalse)
            : new BoundConditional(choice, condition, whenTrue, whenFalse);
    }
}

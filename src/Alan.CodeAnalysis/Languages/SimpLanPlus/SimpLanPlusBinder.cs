using System.Collections.Immutable;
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
        type.Kind == TypeKind.Int || type.Kind == TypeKind.Bool && op == BinaryOperator.Equal;

    // The program prints its value as a number: 1 or 0 for a truth value, and 0 for none.
    protected override void BindProgram(SyntaxNode root) => BindRoutine(root, new("main", null, null, [], TypeSymbol.Void), () =>
    {
        var body = ((CompilationUnitSyntax)root).Body;
        var (statements, value) = BindBody(body);
        var place = value?.Syntax ?? body;
        BoundLiteral Number(int number) => new(body, TypeSymbol.Int, number);
        BoundStatement Print(BoundExpression number) =>
            new BoundExpressionStatement(place, new BoundCall(place, WriteResult, [number]));
        return new BoundBlock(body, value switch
        {
            null => [.. statements, Print(Number(0))],
            { Type.Kind: TypeKind.Void } => [.. statements, new BoundExpressionStatement(place, value), Print(Number(0))],
            _ => [.. statements,
                Print(value.Type.Kind == TypeKind.Bool ? new BoundConditional(place, value, Number(1), Number(0)) : value)],
        });
    });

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
        IfStatementSyntax choice =>
            new BoundIf(
                syntax,
                [new(BindCondition(choice.Condition), BindStatement(choice.Branch))],
                choice.ElseClause is { } other ? BindStatement(other.Branch) : null),
        _ => new BoundExpressionStatement(syntax, BindExpression(((FinalExpressionSyntax)syntax).Expression)),
    };

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax) => syntax switch
    {
        NameExpressionSyntax use => BindVariable(syntax, use.Name),
        LiteralExpressionSyntax literal => BindLiteral(syntax, literal.Token),
        BinaryExpressionSyntax binary =>
            BindBinary(
                syntax,
                binary.Operator,
                OperatorOf(binary.Operator),
                BindExpression(binary.Left),
                BindExpression(binary.Right)),
        CallExpressionSyntax call => BindCall(syntax, call.Name, call.Arguments, CallSite.Anywhere),
        ParenthesizedExpressionSyntax inner => BindExpression(inner.Expression),
        NotExpressionSyntax negation => BindNot(syntax, negation.BangToken, BindExpression(negation.Operand)),
        _ => BindConditional((IfExpressionSyntax)syntax),
    };

    private static TypeSymbol TypeOf(SyntaxToken keyword) => keyword.IsMissing ? TypeSymbol.Error : keyword.Kind() switch
    {
        SimpLanPlusSyntaxKind.IntKeyword => TypeSymbol.Int,
        SimpLanPlusSyntaxKind.BoolKeyword => TypeSymbol.Bool,
        _ => TypeSymbol.Void,
    };

    private TypeSymbol VariableTypeOf(SyntaxToken keyword)
    {
        if (!TypeOf(keyword).IsVoid)
            return TypeOf(keyword);
        Diagnostics.Report(keyword.Span, SimpLanPlusMessages.VoidVariable());
        return TypeSymbol.Error;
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

    private (ImmutableArray<BoundStatement> Statements, BoundExpression? Value) BindValue(SyntaxList<StatementSyntax> syntax) =>
        syntax.Map(BindStatement) is var statements
            && statements is [.. var rest, BoundExpressionStatement { Syntax: FinalExpressionSyntax } last]
            ? (rest, last.Expression)
            : (statements, null);

    private void BindFunction(FunctionSyntax function)
    {
        var parameters =
            function.Parameters.Map(parameter =>
                CreateParameter(parameter.Name, VariableTypeOf(parameter.Type), PassingMode.Value));
        var routine = Declare(CreateRoutine(function.Name, parameters, TypeOf(function.Type)));
        BindRoutine(function, routine, () =>
        {
            var (statements, value) = BindBody(function.Body);
            if (value is null && routine.ResultType.Kind is TypeKind.Int or TypeKind.Bool && !function.Body.ContainsErrors)
                Diagnostics.Add(new(
                    SimpLanPlusMessages.NoFinalExpression(routine),
                    LocationOf(function.Name))
                { NoticedAt = function.Span.End - 1 });
            if (value is null)
                return new BoundBlock(function.Body, statements);

            value = Require(value, routine.ResultType, $"the value of `{routine}`");
            return new BoundBlock(
                function.Body,
                [.. statements,
                    routine.ResultType.IsVoid
                        ? new BoundExpressionStatement(value.Syntax, value)
                        : new BoundReturn(value.Syntax, value)]);
        });
    }

    private BoundExpression BindConditional(IfExpressionSyntax choice)
    {
        BoundExpression Branch(BranchSyntax branch) => BindValue(branch.Statements) switch
        {
            (var statements, null) => new BoundErrorExpression(branch, statements),
            ([], var value) => value,
            var (statements, value) => new BoundSequence(branch, statements, value),
        };

        var (condition, whenTrue) = (BindCondition(choice.Condition), Branch(choice.Branch));
        var whenFalse = Require(Branch(choice.ElseClause.Branch), whenTrue.Type, "like the first branch, the second");
        return whenFalse.Type.IsError
            ? new BoundErrorExpression(choice, condition, whenTrue, whenFalse)
            : new BoundConditional(choice, condition, whenTrue, whenFalse);
    }
}

using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed class CimpleBinder(FrontEnd frontEnd, SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken)
    : Binder(frontEnd, tree, options, cancellationToken)
{
    private static readonly RoutineSymbol Input = Builtins.Declare("input", Builtin.ScanInteger, TypeSymbol.Int);
    private static readonly RoutineSymbol Print =
        Builtins.Declare("print", Builtin.WriteLine, TypeSymbol.Void, ("value", TypeSymbol.Int));

    private readonly HashSet<RoutineSymbol> _returning = [];

    // The program's name is in no scope.
    protected override void BindProgram(SyntaxNode root)
    {
        var program = (CompilationUnitSyntax)root;
        BindBlock(program, CreateRoutine(program.Name, [], TypeSymbol.Void), program.Block);
    }

    protected override int? ArgumentsNoticedAt(SyntaxNode call) => call.Span.End - 1;

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BodySyntax body =>
            new BoundBlock(syntax, [.. body.Steps.Select(step => step.Statement).OfType<StatementSyntax>().Select(BindStatement)]),
        AssignmentStatementSyntax assignment =>
            BindAssignment(syntax, BindExpression(assignment.Target), BindExpression(assignment.Value)),

        // The course's code jumps past the `else` even when there is none.
        IfStatementSyntax choice =>
            new BoundIf(
                syntax,
                [new(BindCondition(choice.Condition), BindStatement(choice.Body))],
                BindOptional(syntax, choice.ElseClause?.Body)),
        WhileStatementSyntax loop => BindWhile(syntax, BindCondition(loop.Condition), loop.Body),
        CaseStatementSyntax cases => BindCases(cases),
        CallStatementSyntax call => new BoundExpressionStatement(syntax, BindCall(call.Call, CallSite.Statement)),
        ReturnStatementSyntax exit => BindReturn(exit),
        InputStatementSyntax input =>
            new BoundAssignment(syntax, BindExpression(input.Target), new BoundCall(syntax, Input, [])) { IsDirect = true },
        PrintStatementSyntax print =>
            new BoundExpressionStatement(
                syntax,
                new BoundCall(syntax, Print, [Require(BindExpression(print.Value), TypeSymbol.Int, "what is printed")])),
        _ => throw new UnreachableException(),
    };

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax) => syntax switch
    {
        NameExpressionSyntax use => BindVariable(syntax, use.Name),

        // Listings show a number's wrapped value, not its spelling.
        LiteralExpressionSyntax { Token.Value: long value and <= uint.MaxValue } =>
            new BoundLiteral(syntax, TypeSymbol.Int, unchecked((int)value)),
        LiteralExpressionSyntax literal => BindLiteral(syntax, literal.Token, uint.MaxValue),
        BinaryExpressionSyntax binary =>
            BindBinary(
                syntax,
                binary.Operator,
                OperatorOf(binary.Operator),
                BindExpression(binary.Left),
                BindExpression(binary.Right)),
        CallExpressionSyntax call => BindCall(call, CallSite.Expression),
        UnaryExpressionSyntax unary => BindSign(syntax, unary.Operator, BindExpression(unary.Operand)),
        ParenthesizedExpressionSyntax inner => BindParentheses(inner),
        BracketedConditionSyntax { NotKeyword.RawKind: 0 } inner => BindCondition(inner.Condition),
        BracketedConditionSyntax negation => BindNot(syntax, negation.NotKeyword, BindExpression(negation.Condition)),
        _ => throw new UnreachableException(),
    };

    private static PassingMode ModeOf(SyntaxToken mode) =>
        mode.Kind() == CimpleSyntaxKind.InoutKeyword ? PassingMode.Reference : PassingMode.Value;

    private void BindBlock(SyntaxNode syntax, RoutineSymbol routine, BlockSyntax block) => BindRoutine(syntax, routine, () =>
    {
        foreach (var declarator in block.Declarations.SelectMany(declaration => declaration.Names))
            DeclareVariable(declarator.Name, TypeSymbol.Int);
        foreach (var subprogram in block.Subprograms)
            BindSubprogram(subprogram);
        return BindStatement(block.Body);
    });

    private void BindSubprogram(SubprogramSyntax subprogram)
    {
        var isFunction = subprogram.Keyword.Kind() == CimpleSyntaxKind.FunctionKeyword;
        var parameters =
            subprogram.Parameters.Map(parameter => CreateParameter(parameter.Name, TypeSymbol.Int, ModeOf(parameter.Mode)));
        var routine = Declare(CreateRoutine(subprogram.Name, parameters, isFunction ? TypeSymbol.Int : TypeSymbol.Void));
        BindBlock(subprogram, routine, subprogram.Block);
        if (isFunction && !_returning.Contains(routine))
            Diagnostics.Add(new(
                CimpleMessages.NoReturn(routine),
                LocationOf(subprogram.Name))
            { NoticedAt = subprogram.Block.Span.End });
    }

    private BoundReturn BindReturn(ReturnStatementSyntax exit)
    {
        _returning.Add(Routine);
        return BindReturn(exit, exit.ReturnKeyword, exit.Value);
    }

    private BoundStatement BindOptional(SyntaxNode owner, BodySyntax? body) =>
        body is null ? new BoundBlock(owner, []) : BindStatement(body);

    // Each form is spelled out as the course translates it.
    private BoundStatement BindCases(CaseStatementSyntax syntax)
    {
        var clauses = syntax.Cases.Map(clause => new BoundClause(BindCondition(clause.Condition), BindStatement(clause.Body)));
        var otherwise = BindOptional(syntax, syntax.DefaultClause?.Body);
        if (syntax.Keyword.Kind() == CimpleSyntaxKind.SwitchcaseKeyword)
            return new BoundIf(syntax, clauses, otherwise);

        var top = new LabelSymbol("");
        IEnumerable<BoundStatement> Tests(Func<BoundStatement, ImmutableArray<BoundStatement>> extend) =>
            clauses.Zip(
                syntax.Cases,
                (clause, text) =>
                    new BoundIf(text, [clause with { Body = new BoundBlock(clause.Body.Syntax, extend(clause.Body)) }], null));
        if (syntax.Keyword.Kind() == CimpleSyntaxKind.ForcaseKeyword)
            return new BoundLabeled(
                syntax,
                top,
                new BoundBlock(syntax, [.. Tests(body => [body, new BoundGoto(body.Syntax, top)]), otherwise]));

        var ran = new BoundVariable(syntax, new("ran", null, Routine, TypeSymbol.Int));
        BoundLiteral Number(int value) => new(syntax, TypeSymbol.Int, value);
        var again = new BoundGoto(syntax, top, new BoundBinary(syntax, BinaryOperator.Equal, ran, Number(1), syntax.Keyword.Span));
        return new BoundLabeled(
            syntax,
            top,
            new BoundBlock(
                syntax,
                [new BoundAssignment(syntax, ran, Number(0)),
                    .. Tests(body => [new BoundAssignment(body.Syntax, ran, Number(1)), body]), again]));
    }

    private BoundExpression BindParentheses(ParenthesizedExpressionSyntax syntax)
    {
        var inner = BindExpression(syntax.Expression);
        if (inner.Type.Kind == TypeKind.Bool)
            Diagnostics.Report(
                syntax.Span,
                CimpleMessages.ConditionInParentheses(),
                new("write `[ ]` around the condition", new(syntax.Span, $"[{syntax.ToString()[1..^1]}]")));
        return inner;
    }

    private BoundExpression BindCall(CallExpressionSyntax call, CallSite site)
    {
        var routine = ResolveRoutine(call.Name);
        var arguments = call.Arguments.Map(argument => BindExpression(argument.Value));
        foreach (var (parameter, argument) in routine?.Parameters.Length == arguments.Length
            ? routine.Parameters.Zip(call.Arguments)
            : [])
        {
            if (parameter.Mode == ModeOf(argument.Mode))
                continue;
            var mode = parameter.Mode == PassingMode.Value ? "in" : "inout";
            var fix = mode == "in" || argument.Value is NameExpressionSyntax
                ? SuggestedFix.Replace(argument.Mode.Span, mode)
                : null;
            Diagnostics.Add(new(
                CimpleMessages.WrongMode(routine!, parameter, mode),
                LocationOf(call.Name))
            { NoticedAt = call.Span.End - 1, Fix = fix });
            return new BoundErrorExpression(call, arguments);
        }

        return BindCall(call, call.Name, routine, arguments, site);
    }
}

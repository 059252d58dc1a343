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

    /// <summary>The routines in whose own bodies a <c>return</c> has been seen.</summary>
    private readonly HashSet<RoutineSymbol> _returning = [];

    // The program's name is in no scope.
    protected override void BindProgram(SyntaxNode root)
    {
        var program = (CompilationUnitSyntax)root;
        BindBlock(program, CreateRoutine(program.Name, [], TypeSymbol.Void), program.Block);
    }

    protected override void CheckComments() => SwallowingComments.Report(Tree.Text, Diagnostics);

    protected override int? ArgumentsNoticedAt(SyntaxNode call) => call.Span.End - 1;

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BodySyntax body => BindBody(body),
        AssignmentStatementSyntax assignment =>
            BindAssignment(syntax, BindExpression(assignment.Target), BindExpression(assignment.Value)),
        IfStatementSyntax choice => BindIf(choice),
        WhileStatementSyntax loop => BindWhile(syntax, BindCondition(loop.Condition), loop.Body),
        CaseStatementSyntax cases => BindCases(cases),
        CallStatementSyntax call => new BoundExpressionStatement(syntax, BindCall(call.Call, CallSite.Statement)),
        ReturnStatementSyntax exit => BindReturn(exit),
        InputStatementSyntax input =>
            new BoundAssignment(syntax, BindExpression(input.Target), new BoundCall(syntax, Input, [])) { IsDirect = true },
        PrintStatementSyntax print => BindPrint(print),
        _ => throw new UnreachableException(),
    };

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax) => syntax switch
    {
        NameExpressionSyntax use => BindVariable(syntax, use.Name),

        // Listings show a number's wrapped value, not its spelling.
        LiteralExpressionSyntax { Token.Value: long value and <= uint.MaxValue } =>
            new BoundLiteral(syntax, TypeSymbol.Int, unchecked((int)value)),
        LiteralExpressionSyntax literal => BindLiteral(syntax, literal.Token, uint.MaxValue),
        BinaryExpressionSyntax binary => BindBinary(syntax, binary.Left, binary.Operator, binary.Right),
        CallExpressionSyntax call => BindCall(call, CallSite.Expression),
        UnaryExpressionSyntax unary => BindSign(syntax, unary.Operator, BindExpression(unary.Operand)),
        ParenthesizedExpressionSyntax inner => BindParentheses(inner),
        BracketedConditionSyntax { NotKeyword.IsPresent: false } inner => BindCondition(inner.Condition),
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
        var parameters = subprogram.Parameters.Map(parameter => CreateParameter(parameter.Name, TypeSymbol.Int, ModeOf(parameter.Mode)));
        var routine = Declare(CreateRoutine(subprogram.Name, parameters, isFunction ? TypeSymbol.Int : TypeSymbol.Void));
        BindBlock(subprogram, routine, subprogram.Block);
        if (isFunction && !_returning.Contains(routine))
            Diagnostics.ReportNoticedAt(subprogram.Block.Span.End, subprogram.Name.Span, CimpleMessages.NoReturn(routine));
    }

    private BoundBlock BindBody(BodySyntax body)
    {
        var statements = body.Steps.Select(step => step.Statement).OfType<StatementSyntax>();
        return new(body, [.. statements.Select(BindStatement)]);
    }

    private BoundStatement BindOptional(SyntaxNode owner, BodySyntax? body) =>
        body is null ? new BoundBlock(owner, []) : BindStatement(body);

    // The course's code jumps past the `else` even when there is none.
    private BoundIf BindIf(IfStatementSyntax choice)
    {
        var clause = new BoundClause(BindCondition(choice.Condition), BindStatement(choice.Body));
        return new(choice, [clause], BindOptional(choice, choice.ElseClause?.Body));
    }

    private BoundStatement BindCases(CaseStatementSyntax syntax)
    {
        var clauses = syntax.Cases.Map(clause => new BoundClause(BindCondition(clause.Condition), BindStatement(clause.Body)));
        var otherwise = BindOptional(syntax, syntax.DefaultClause?.Body);
        return syntax.Keyword.Kind() switch
        {
            CimpleSyntaxKind.SwitchcaseKeyword => new BoundIf(syntax, clauses, otherwise),
            CimpleSyntaxKind.ForcaseKeyword => CaseLoops.Forcase(syntax, clauses, otherwise),
            CimpleSyntaxKind.IncaseKeyword => CaseLoops.Incase(syntax, clauses, Routine),
            _ => throw new UnreachableException(),
        };
    }

    private BoundReturn BindReturn(ReturnStatementSyntax exit)
    {
        _returning.Add(Routine);
        return BindReturn(exit, exit.ReturnKeyword, exit.Value);
    }

    private BoundExpressionStatement BindPrint(PrintStatementSyntax print)
    {
        var value = Require(BindExpression(print.Value), TypeSymbol.Int, "what is printed");
        return new(print, new BoundCall(print, Print, [value]));
    }

    private BoundExpression BindParentheses(ParenthesizedExpressionSyntax syntax)
    {
        var inner = BindExpression(syntax.Expression);
        if (inner.Type.Kind == TypeKind.Bool)
        {
            var bracketed = $"[{syntax.ToString()[1..^1]}]";
            var fix = new SuggestedFix("write `[ ]` around the condition", new(syntax.Span, bracketed));
            Diagnostics.Report(syntax.Span, CimpleMessages.ConditionInParentheses(), fix);
        }

        return inner;
    }

    private BoundExpression BindCall(CallExpressionSyntax call, CallSite site)
    {
        var routine = ResolveRoutine(call.Name);
        var arguments = call.Arguments.Map(argument => BindExpression(argument.Value));
        if (routine?.Parameters.Length == arguments.Length)
        {
            foreach (var (parameter, argument) in routine.Parameters.Zip(call.Arguments))
            {
                if (parameter.Mode == ModeOf(argument.Mode))
                    continue;
                ReportWrongMode(call, routine, parameter, argument);
                return new BoundErrorExpression(call, arguments);
            }
        }

        return BindCall(call, call.Name, routine, arguments, site);
    }

    private void ReportWrongMode(CallExpressionSyntax call, RoutineSymbol routine, ParameterSymbol parameter, ArgumentSyntax argument)
    {
        var keyword = CimpleFrontEnd.KeywordOf(parameter.Mode);
        var canTakeMode = parameter.Mode == PassingMode.Value || argument.Value is NameExpressionSyntax;
        var fix = canTakeMode ? SuggestedFix.Replace(argument.Mode.Span, keyword) : null;
        Diagnostics.ReportNoticedAt(call.Span.End - 1, call.Name.Span, CimpleMessages.WrongMode(routine, parameter, keyword), fix);
    }
}

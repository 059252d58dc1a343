using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>
/// The top level becomes the main routine, <c>init</c>, which runs the initialisers and then calls <c>program</c>.
/// </summary>
internal sealed partial class ZenoBinder(
    FrontEnd frontEnd,
    SyntaxTree tree,
    BindingOptions options,
    CancellationToken cancellationToken)
    : Binder(frontEnd, tree, options, cancellationToken)
{
    private const int MostCells = 1 << 24;

    /// <summary>For each label, the statements that it marks, and whether each is directly in the label's block.</summary>
    private readonly Dictionary<LabelSymbol, List<(TextSpan Name, bool IsDirect)>> _placements = [];
    private BoundRoutine? _program;

    protected override bool LooksAhead => true;

    protected override bool ArraysAreValues => true;

    protected override void BindProgram(SyntaxNode root) => BindRoutine(root, new("init", null, null, [], TypeSymbol.Void), () =>
    {
        var top = BindContents(root, ((CompilationUnitSyntax)root).Declarations, default, isInner: false);
        return _program is null
            ? top
            : new BoundBlock(
                root,
                [top, new BoundExpressionStatement(_program.Syntax, new BoundCall(_program.Syntax, _program.Symbol, []))]);
    });

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BlockSyntax block => BindInnerBlock(block),
        AssignmentStatementSyntax assignment =>
            CheckRank(BindAssignment(syntax, BindExpression(assignment.Target), BindExpression(assignment.Value))),
        StepStatementSyntax step => new BoundExpressionStatement(syntax, BindExpression(step.Step)),
        CallStatementSyntax call =>
            new BoundExpressionStatement(
                syntax,
                BindCall(syntax, call.Name, call.ArgumentList?.Arguments ?? default, CallSite.Statement)),
        IfStatementSyntax choice => new BoundIf(
            syntax,
            choice.Clauses.Map(clause => new BoundClause(BindGuard(clause.Guard), BindStatement(clause.Block))),
            choice.ElseClause is { } otherwise ? BindStatement(otherwise.Block) : null),
        WhileStatementSyntax loop => BindWhile(syntax, BindGuard(loop.Guard), loop.Block),
        RepeatStatementSyntax loop when BindLoopBody(loop.Block) is var (body, labels) =>
            new BoundLoop(syntax, null, body, BindGuard(loop.Guard), labels),
        ForStatementSyntax loop => BindFor(loop),
        JumpStatementSyntax jump =>
            BindLoopJump(
                syntax,
                jump.Keyword,
                jump.Keyword.Kind() == ZenoSyntaxKind.ExitKeyword,
                jump.OnClause is { } on ? BindGuard(on.Guard) : null),
        LabeledStatementSyntax labeled => BindLabeled(labeled),
        GotoStatementSyntax jump => BindGoto(jump),
        TryStatementSyntax attempt => new BoundTry(syntax, BindStatement(attempt.Body), BindStatement(attempt.Handler)),
        AssertStatementSyntax assertion => new BoundAssert(syntax, BindGuard(assertion.Guard)),
        ReturnStatementSyntax exit => CheckRank(BindReturn(syntax, exit.ReturnKeyword, exit.Value)),
        _ => throw new UnreachableException(),
    };

    private BoundBlock BindInnerBlock(BlockSyntax block)
    {
        Names.Open(block.FullSpan, Routine, isOpenEnded: true);
        var bound = BindContents(block, block.Declarations, block.Statements, isInner: true);
        Names.Close();
        return bound;
    }

    // Routines are visible throughout their block; their bodies see the variables declared above them.
    private BoundBlock BindContents(
        SyntaxNode syntax,
        SyntaxList<DeclarationSyntax> declarations,
        SyntaxList<StatementSyntax> statements,
        bool isInner)
    {
        var routines = new Queue<RoutineSymbol>(declarations.OfType<RoutineSyntax>().Select(BindHeader));
        foreach (var routine in routines)
            Names.Declare(routine, syntax.FullSpan.Start);

        var (code, locals) = (ImmutableArray.CreateBuilder<BoundStatement>(), ImmutableArray.CreateBuilder<VariableSymbol>());
        foreach (var declaration in declarations)
        {
            if (declaration is VariableDeclarationSyntax variables)
                locals.AddRange(BindVariables(variables, code));
            else if (declaration is LabelDeclarationSyntax label)
                _placements[Declare(new LabelSymbol(label.Name.Name, LocationOf(label.Name), Routine))] = [];
            else if (declaration is RoutineSyntax routine)
                BindBody(routine, routines.Dequeue());
            else
                BindMainProgram((ProgramSyntax)declaration);
        }

        code.AddRange(statements.Map(BindStatement));
        foreach (var label in Names.Current.Entries.Select(entry => entry.Symbol).OfType<LabelSymbol>())
            CheckPlacement(label);
        return new(syntax, code.DrainToImmutable(), isInner ? locals.DrainToImmutable() : []);
    }

    // An initialiser does not see its own variables, and is evaluated once for all of them.
    private ImmutableArray<VariableSymbol> BindVariables(
        VariableDeclarationSyntax syntax,
        ImmutableArray<BoundStatement>.Builder code)
    {
        var type = BindType(syntax.Type);
        var value = syntax.Initializer is { } initializer
            ? Require(BindExpression(initializer.Value), type, "the initial value")
            : null;
        var variables =
            syntax.Names.Map(declarator =>
                DeclareVariable(declarator.Name, type, syntax.Keyword.Kind() == ZenoSyntaxKind.ConstKeyword, syntax.Span.End));
        for (var i = 0; value is not null && i < variables.Length; i++)
            code.Add(new BoundAssignment(
                syntax,
                new BoundVariable(syntax.Names[i], variables[i]),
                i == 0 ? value : new BoundVariable(syntax.Names[0], variables[0])));
        return variables;
    }

    private RoutineSymbol BindHeader(RoutineSyntax routine) =>
        CreateRoutine(
            routine.Name,
            routine.ParameterList?.Parameters.Map(BindParameter) ?? [],
            routine.ResultClause is { } result ? BindType(result.Type) : TypeSymbol.Void);

    private ParameterSymbol BindParameter(ParameterSyntax parameter) => CreateParameter(
        parameter.Name,
        BindType(parameter.Type),
        parameter.Mode.Kind() switch { ZenoSyntaxKind.VarKeyword => PassingMode.Reference, ZenoSyntaxKind.ValresKeyword => PassingMode.ValueResult, _ => PassingMode.Value },
        parameter.Mode.Kind() == ZenoSyntaxKind.ConstKeyword);

    private BoundRoutine BindRoutine(SyntaxNode syntax, RoutineSymbol routine, BlockSyntax block) =>
        BindRoutine(syntax, routine, () => BindContents(block, block.Declarations, block.Statements, isInner: false));

    private void BindBody(RoutineSyntax syntax, RoutineSymbol routine)
    {
        var bound = BindRoutine(syntax, routine, syntax.Block);
        if (!routine.ResultType.IsVoid && !syntax.ContainsErrors && Finishing.CanFinish(bound.Body))
            Diagnostics.Report(syntax.Keyword.Span, ZenoMessages.CanFinish(routine), null, (bound.EndSpan, "it ends here"));
    }

    private void BindMainProgram(ProgramSyntax syntax)
    {
        if (_program is not null)
            Diagnostics.Report(
                syntax.ProgramKeyword.Span,
                ZenoMessages.SecondProgram(),
                null,
                (_program.NameSpan, "the first is here"));
        var routine = CreateRoutine(syntax.ProgramKeyword, [], TypeSymbol.Void);
        _program = BindRoutine(syntax, routine, syntax.Block);
        CheckMain(_program);
    }

    private TypeSymbol BindType(TypeSyntax syntax) => syntax switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(BindType, syntax),
        ParenthesizedTypeSyntax inner => BindType(inner.Type),
        PointerTypeSyntax pointer => BindType(pointer.Target).MakePointer(),
        ArrayTypeSyntax array =>
            Limited(array, array.Sizes.Reverse()
                .Aggregate(
                    BindType(array.Element),
                    (element, size) => BindArrayType(element, size.Length, firstIndex: 1, MostCells))),
        _ => ((BasicTypeSyntax)syntax).Keyword switch
        {
            { IsMissing: true } => TypeSymbol.Error,
            var keyword => keyword.Kind() switch
            {
                ZenoSyntaxKind.IntKeyword => TypeSymbol.Int,
                ZenoSyntaxKind.RealKeyword => TypeSymbol.Real,
                ZenoSyntaxKind.BooleanKeyword => TypeSymbol.Bool,
                ZenoSyntaxKind.CharKeyword => TypeSymbol.Byte,
                _ => TypeSymbol.String,
            },
        },
    };

    private TypeSymbol Limited(SyntaxNode syntax, TypeSymbol array) =>
        array.Size <= MostCells * array.Cell.Size ? array : Fail(syntax, syntax.Span, ZenoMessages.TooManyCells()).Type;

    private BoundFor BindFor(ForStatementSyntax loop)
    {
        BoundExpression Bound(ExpressionSyntax bound) => Require(BindExpression(bound), TypeSymbol.Int, "a bound");
        var index = Require(
            RequirePlace(BindVariable(loop.Index, loop.Index.Name), "the index of a `for`"),
            TypeSymbol.Int,
            "the index of a `for`");
        var (first, last) = (Bound(loop.First), Bound(loop.Last));
        _indices.Push((index as BoundVariable)?.Variable);
        var (body, labels) = BindLoopBody(loop.Block);
        _indices.Pop();
        return new(loop, index, first, last, loop.DecreasingKeyword.Kind() != ZenoSyntaxKind.None, body, labels);
    }

    private BoundLabeled BindLabeled(LabeledStatementSyntax syntax)
    {
        var label = Names.Resolve<LabelSymbol>(syntax.Name, "a label");
        if (label is not null)
            _placements[label].Add((syntax.Name.Span, label.Scope == Names.Current));
        return new(syntax, label ?? new(""), BindStatement(syntax.Statement));
    }

    private BoundGoto BindGoto(GotoStatementSyntax syntax)
    {
        var label = Names.Resolve<LabelSymbol>(syntax.Name, "a label");
        if (label is not null && label.ContainingRoutine != Routine)
            Diagnostics.Report(syntax.Name.Span, ZenoMessages.JumpOutOfRoutine(label), null, NameTable.DeclarationOf(label));
        return new(syntax, label ?? new(""));
    }

    private void CheckPlacement(LabelSymbol label)
    {
        var places = _placements[label];
        var first = places.FindIndex(place => place.IsDirect);
        if (first < 0)
            Diagnostics.Report(
                label.Location!.Value.Span,
                ZenoMessages.LabelNotPlaced(label),
                null,
                places is [var inner, ..] ? (inner.Name, "this is in an inner block") : null);
        foreach (var (name, _) in first < 0 ? [] : places.Where((_, index) => index != first))
            Diagnostics.Report(name, ZenoMessages.LabelPlacedAgain(label), null, (places[first].Name, "it is also placed here"));
    }

    private BoundStatement CheckRank(BoundStatement statement)
    {
        var escaping = statement switch
        {
            BoundAssignment { Target.Type.IsError: false } assignment when PointerRanks.Escapes(assignment) => assignment.Value,
            BoundReturn { Value: { } result } when PointerRanks.Escapes(result, Routine) => result,
            _ => null,
        };
        if (escaping is not null)
            Diagnostics.Report(escaping.Syntax.Span, ZenoMessages.PointerEscapes(Options.Strict));
        return statement;
    }
}

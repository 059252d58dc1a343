using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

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
    public const int FirstIndex = 1;

    private const int MaxCells = 1 << 24;

    private readonly EmptyRanges _ranges = new();
    private BoundRoutine? _program;

    protected override bool LooksAhead => true;

    protected override bool ArraysAreValues => true;

    protected override void BindProgram(SyntaxNode root) =>
        BindRoutine(root, CreateImplicitMain("init"), () => BindTopLevel((CompilationUnitSyntax)root));

    protected override void CheckComments() => RemainderComments.Report(Tree, Names, Diagnostics);

    private static TypeSymbol TypeOf(SyntaxToken keyword) => keyword.Kind() switch
    {
        _ when keyword.IsMissing => TypeSymbol.Error,
        ZenoSyntaxKind.IntKeyword => TypeSymbol.Int,
        ZenoSyntaxKind.RealKeyword => TypeSymbol.Real,
        ZenoSyntaxKind.BooleanKeyword => TypeSymbol.Bool,
        ZenoSyntaxKind.CharKeyword => TypeSymbol.Byte,
        ZenoSyntaxKind.StringKeyword => TypeSymbol.String,
        _ => throw new UnreachableException(),
    };

    private static PassingMode ModeOf(SyntaxToken keyword) => keyword.Kind() switch
    {
        ZenoSyntaxKind.None or ZenoSyntaxKind.ValKeyword or ZenoSyntaxKind.ConstKeyword => PassingMode.Value,
        ZenoSyntaxKind.VarKeyword => PassingMode.Reference,
        ZenoSyntaxKind.ValresKeyword => PassingMode.ValueResult,
        _ => throw new UnreachableException(),
    };

    private BoundBlock BindTopLevel(CompilationUnitSyntax root)
    {
        var initializers = BindContents(root, root.Declarations, statements: default, isInner: false);
        if (_program is null)
            return initializers;

        _program.Symbol.IsCalledImplicitly = true;
        var call = new BoundCall(_program.Syntax, _program.Symbol, []);
        return new(root, [initializers, new BoundExpressionStatement(_program.Syntax, call)]);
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
            Names.Declare(routine, visibleFrom: syntax.FullSpan.Start);

        var code = ImmutableArray.CreateBuilder<BoundStatement>();
        var locals = ImmutableArray.CreateBuilder<VariableSymbol>();
        foreach (var declaration in declarations)
        {
            if (declaration is VariableDeclarationSyntax variables)
                locals.AddRange(BindVariables(variables, code));
            else if (declaration is LabelDeclarationSyntax label)
                DeclareLabel(label.Name);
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

    // An initialiser does not see its own variables, and is evaluated once: the others are copies of the first.
    private ImmutableArray<VariableSymbol> BindVariables(VariableDeclarationSyntax syntax, ImmutableArray<BoundStatement>.Builder code)
    {
        var type = BindType(syntax.Type);
        var value = syntax.Initializer is { } initializer ? Require(BindExpression(initializer.Value), type, "the initial value") : null;
        var isConstant = syntax.Keyword.Kind() == ZenoSyntaxKind.ConstKeyword;
        var variables = syntax.Names.Map(declarator => DeclareVariable(declarator.Name, type, isConstant, visibleFrom: syntax.Span.End));
        if (value is null)
            return variables;

        if (isConstant)
            _ranges.NoteConstant(variables[0], value);

        BoundVariable Use(int index) => new(syntax.Names[index], variables[index]);
        code.Add(new BoundAssignment(syntax, Use(0), value));
        for (var index = 1; index < variables.Length; index++)
            code.Add(new BoundAssignment(syntax, Use(index), Use(0)));
        return variables;
    }

    private RoutineSymbol BindHeader(RoutineSyntax routine)
    {
        var parameters = routine.ParameterList?.Parameters.Map(BindParameter) ?? [];
        var result = routine.ResultClause is { } clause ? BindType(clause.Type) : TypeSymbol.Void;
        return CreateRoutine(routine.Name, parameters, result);
    }

    private ParameterSymbol BindParameter(ParameterSyntax parameter)
    {
        var isConstant = parameter.Mode.Kind() == ZenoSyntaxKind.ConstKeyword;
        return CreateParameter(parameter.Name, BindType(parameter.Type), ModeOf(parameter.Mode), isConstant);
    }

    private BoundRoutine BindRoutine(SyntaxNode syntax, RoutineSymbol routine, BlockSyntax block) =>
        BindRoutine(syntax, routine, () => BindContents(block, block.Declarations, block.Statements, isInner: false));

    private void BindBody(RoutineSyntax syntax, RoutineSymbol routine)
    {
        var bound = BindRoutine(syntax, routine, syntax.Block);
        if (!routine.ResultType.IsVoid && !syntax.ContainsErrors && Finishing.CanFinish(bound.Body))
            Diagnostics.Report(syntax.Keyword.Span, ZenoMessages.CanFinish(routine), related: (bound.EndSpan, "it ends here"));
    }

    private void BindMainProgram(ProgramSyntax syntax)
    {
        var keyword = syntax.ProgramKeyword;
        if (_program is not null)
            Diagnostics.Report(keyword.Span, ZenoMessages.SecondProgram(), related: (_program.NameSpan, "the first is here"));
        _program = BindRoutine(syntax, CreateRoutine(keyword, [], TypeSymbol.Void), syntax.Block);
        CheckMain(_program);
    }

    private TypeSymbol BindType(TypeSyntax syntax) => syntax switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(BindType, syntax),
        BasicTypeSyntax basic => TypeOf(basic.Keyword),
        ParenthesizedTypeSyntax inner => BindType(inner.Type),
        PointerTypeSyntax pointer => BindType(pointer.Target).MakePointer(),
        ArrayTypeSyntax array => BindArrayType(array),
        _ => throw new UnreachableException(),
    };

    // `array[2, 3] of int` is two arrays of three, so the last size is applied first.
    private TypeSymbol BindArrayType(ArrayTypeSyntax array)
    {
        var type = BindType(array.Element);
        foreach (var size in array.Sizes.Reverse())
            type = BindArrayType(type, size.Length, FirstIndex, MaxCells);
        return RequireCellLimit(array, type);
    }

    private TypeSymbol RequireCellLimit(SyntaxNode syntax, TypeSymbol array)
    {
        if (array.Size <= MaxCells * array.Cell.Size)
            return array;
        Diagnostics.Report(syntax.Span, ZenoMessages.TooManyCells());
        return TypeSymbol.Error;
    }
}

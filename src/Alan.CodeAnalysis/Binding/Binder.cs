using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>
/// The checks that all languages share. A language's binder walks its own syntax and calls these, each of which
/// reports a mistake once and then returns a node of the error type, about which nothing more is said.
/// </summary>
internal abstract partial class Binder
{
    private const long MaxMainVariablesSize = 1L << 30;

    private readonly FrontEnd _frontEnd;
    private readonly CancellationToken _cancellationToken;
    private readonly ImmutableArray<BoundRoutine>.Builder _routines = ImmutableArray.CreateBuilder<BoundRoutine>();
    private RoutineState _state = new(null!);

    protected Binder(FrontEnd frontEnd, SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken)
    {
        _frontEnd = frontEnd;
        Tree = tree;
        Options = options;
        _cancellationToken = cancellationToken;
        Diagnostics = new(tree.Text);
        Names = new(frontEnd, options.Library, tree.GetRoot().FullSpan, Diagnostics);
    }

    protected SyntaxTree Tree { get; }

    protected BindingOptions Options { get; }

    protected DiagnosticBag Diagnostics { get; }

    protected NameTable Names { get; }

    /// <summary>The routine being bound; null outside the main one.</summary>
    protected RoutineSymbol Routine => _state.Symbol;

    /// <summary>Binds the tree. The diagnostics are those that its syntax errors, if any, cannot have caused.</summary>
    public (BoundProgram Program, ImmutableArray<Diagnostic> Diagnostics) Bind()
    {
        Names.Open(Tree.GetRoot().FullSpan, null);
        BindProgram(Tree.GetRoot());
        Names.ReportUndeclared();
        var program = new BoundProgram(Tree.Text, _routines.ToImmutable(), Names);
        CheckMain(program.Main);

        if (!Diagnostics.HasErrors && !Tree.UnvettedDiagnostics.Any(diagnostic => diagnostic.IsError))
        {
            AnalyzeFlow(program);
            CheckComments();
        }

        return (program, [.. Diagnostics.Where(IsTrustworthy)]);
    }

    /// <summary>Binds the main routine, through <see cref="BindRoutine"/>.</summary>
    protected abstract void BindProgram(SyntaxNode root);

    /// <summary>Runs on a program that has no errors so far.</summary>
    protected virtual void AnalyzeFlow(BoundProgram program) => FlowWarnings.Report(program, Diagnostics, warnOfUnsetReads: true);

    /// <summary>Warns of comments that were meant as code. It too runs on a program that has no errors so far.</summary>
    protected virtual void CheckComments()
    {
    }

    /// <summary>
    /// Whether an error could be an echo of a syntax error further down, because names are visible before their
    /// declarations.
    /// </summary>
    protected virtual bool LooksAhead => false;

    protected Location LocationOf(SyntaxToken name) => new(Tree.Text, name.Span);

    /// <summary>A main routine that has no name in the text.</summary>
    protected static RoutineSymbol CreateImplicitMain(string name) =>
        new(name, location: null, containingRoutine: null, parameters: [], TypeSymbol.Void);

    protected RoutineSymbol CreateRoutine(SyntaxToken name, ImmutableArray<ParameterSymbol> parameters, TypeSymbol resultType) =>
        new(name.Name, LocationOf(name), Routine, parameters, resultType) { Declaration = name.Parent };

    protected ParameterSymbol CreateParameter(SyntaxToken name, TypeSymbol type, PassingMode mode, bool isReadOnly = false) =>
        new(name.Name, LocationOf(name), type, mode, isReadOnly) { Declaration = name.Parent };

    protected LabelSymbol CreateLabel(SyntaxToken name) => new(name.Name, LocationOf(name), Routine) { Declaration = name.Parent };

    /// <summary>Makes a symbol visible from its name on.</summary>
    protected T Declare<T>(T symbol) where T : Symbol
    {
        Names.Declare(symbol, symbol.Location!.Value.Span.End);
        return symbol;
    }

    protected VariableSymbol DeclareVariable(SyntaxToken name, TypeSymbol type, bool isReadOnly = false, int? visibleFrom = null)
    {
        var variable = new VariableSymbol(name.Name, LocationOf(name), Routine, type, isReadOnly) { Declaration = name.Parent };
        Names.Declare(variable, visibleFrom ?? name.Span.End);
        _state.Locals.Add(variable);
        return variable;
    }

    /// <summary>
    /// Opens a routine's scope, declares its parameters, and binds its locals and body with <paramref name="body"/>.
    /// </summary>
    protected BoundRoutine BindRoutine(SyntaxNode syntax, RoutineSymbol routine, Func<BoundStatement> body)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(next => BindRoutine(next.syntax, next.routine, next.body), (syntax, routine, body));

        _cancellationToken.ThrowIfCancellationRequested();
        if (routine.Location is not null)
            routine.Declaration = syntax;
        var outer = _state;
        _state = new(routine);
        var span = syntax.Parent is null ? syntax.FullSpan : syntax.Span;
        Names.Open(span, routine, isOpenEnded: syntax.Green.EndsWithoutText());
        foreach (var parameter in routine.Parameters)
            Declare(parameter);
        var statement = body();
        var bound = new BoundRoutine(syntax, routine, [.. _state.Locals], statement);
        _routines.Add(bound);
        Names.Close();
        _state = outer;
        return bound;
    }

    /// <summary>The type of an array whose length is written as a number.</summary>
    protected TypeSymbol BindArrayType(TypeSymbol element, SyntaxToken length, int firstIndex = 0, long limit = int.MaxValue)
    {
        if (length.Value is long value && value >= 1 && value <= limit)
            return element.MakeArray((int)value, firstIndex);
        if (length.Value is long)
            Diagnostics.Report(length.Span, BindingMessages.BadLength(limit));
        return TypeSymbol.Error;
    }

    /// <summary>A type as a message names it.</summary>
    protected virtual string Describe(TypeSymbol type) =>
        type.Kind == TypeKind.Bool && !ConditionsAreValues ? "a condition" : $"`{_frontEnd.Display(type)}`";

    protected void CheckMain(BoundRoutine main)
    {
        if (main.Symbol.Parameters is [{ Location: { } first }, ..])
            Diagnostics.Report(first.Span, BindingMessages.MainHasParameters());

        var size = 0L;
        foreach (var variable in main.Locals)
        {
            size += variable.Type.Size;
            if (size > MaxMainVariablesSize)
            {
                Diagnostics.Report(variable.NameSpan, BindingMessages.VariablesTooLarge());
                return;
            }
        }
    }

    // Whether no syntax error can have caused it.
    private bool IsTrustworthy(Diagnostic diagnostic)
    {
        var damage = Tree.Damage;
        var location = diagnostic.Location;
        var lastRead = LooksAhead ? int.MaxValue : Math.Max(location.Span.End, diagnostic.NoticedAt);
        return !damage.GaveUp && !damage.IsDerailedBy(lastRead) && !damage.Touches(location);
    }

    private sealed record RoutineState(RoutineSymbol Symbol)
    {
        public List<VariableSymbol> Locals { get; } = [];

        /// <summary>The loops around the statement being bound, the innermost first.</summary>
        public Stack<(LabelSymbol? Name, LoopLabels Labels)> Loops { get; } = [];
    }
}

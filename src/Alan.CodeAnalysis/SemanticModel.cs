using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis;

/// <summary>
/// Answers questions about the meaning of a program's syntax. It answers on a broken program too, as far as that has
/// a meaning, and gives null or nothing for the rest. Safe to share between threads.
/// </summary>
/// <remarks>
/// A node or token of another tree, an edited copy included, or a symbol of another compilation, gets an
/// <see cref="ArgumentException"/>.
/// </remarks>
public sealed class SemanticModel
{
    private readonly BoundProgram _program;
    private readonly Dictionary<int, NameReference> _names = [];
    private readonly Lazy<Dictionary<SyntaxNode, BoundExpression>> _expressions;
    private readonly Lazy<Dictionary<Symbol, BoundExpression>> _initializers;
    private readonly Lazy<HashSet<Symbol>> _outermostSymbols;
    private readonly Lazy<ProgramFlow> _flow;

    internal SemanticModel(Compilation compilation, BoundProgram program)
    {
        Compilation = compilation;
        _program = program;
        foreach (var reference in program.Names.References)
            _names.TryAdd(reference.Span.Start, reference);
        _expressions = new(FindExpressions);
        _initializers = new(FindInitializers);
        _outermostSymbols = new(() => [.. Symbols.Select(Outermost)]);
        _flow = new(() => new(program));
    }

    /// <summary>The compilation that it is about.</summary>
    public Compilation Compilation { get; }

    private IEnumerable<BoundNode> Nodes => _program.Routines.SelectMany(routine => routine.DescendantsAndSelf());

    private IEnumerable<Symbol> Symbols =>
    [
        .. _program.Routines.Select(routine => routine.Symbol),
        .. _program.Names.References.Select(reference => reference.Symbol),
        .. _program.Names.Scopes.SelectMany(scope => scope.Entries).Select(entry => entry.Symbol),
        .. _program.Routines.SelectMany(routine => routine.Locals),
        .. Nodes.OfType<BoundVariable>().Select(use => use.Variable),
        .. Nodes.OfType<BoundCall>().Select(call => call.Routine),
        .. Nodes.OfType<BoundGoto>().Select(jump => jump.Label),
        .. Nodes.OfType<BoundLabeled>().Select(place => place.Label),
    ];

    /// <summary>The symbol that a name uses or declares.</summary>
    public Symbol? GetSymbol(SyntaxToken name)
    {
        if (name.IsPresent)
            RequireOwn(name.Parent, nameof(name));
        return SymbolOf(name);
    }

    /// <summary>The symbol that a node uses: the variable of a name, the routine of a call, the label of a jump.</summary>
    public Symbol? GetSymbol(SyntaxNode node)
    {
        RequireOwn(node);
        var user = node.Role == NodeRole.CallWrapper ? node.ChildNodes().First() : node;
        return NameIn(user) is { IsDeclaration: false } use ? use.Symbol : null;
    }

    /// <summary>The symbol that a node declares. A node that declares several has a child for each.</summary>
    public Symbol? GetDeclaredSymbol(SyntaxNode node)
    {
        RequireOwn(node);
        return NameIn(node) is { IsDeclaration: true } declaration
            ? declaration.Symbol
            : _program.Routines.FirstOrDefault(routine => routine.Syntax == node)?.Symbol;
    }

    /// <summary>The name at a position or ending there; the default token if there is none.</summary>
    public SyntaxToken FindName(int position)
    {
        var root = Compilation.SyntaxTree.GetRoot();
        SyntaxToken[] neighbours = [root.FindToken(position), root.FindToken(position - 1)];
        return neighbours.FirstOrDefault(token => token.IsName && token.Span.Start <= position && position <= token.Span.End);
    }

    /// <summary>
    /// The type of an expression: <see cref="TypeSymbol.Error"/> if it is wrong, and null if the node is no expression.
    /// </summary>
    public TypeSymbol? GetTypeOf(SyntaxNode expression) => GetBoundExpression(expression)?.Type;

    /// <summary>What an expression was bound to; null if the node is no expression.</summary>
    public BoundExpression? GetBoundExpression(SyntaxNode expression)
    {
        RequireOwn(expression);

        // Brackets that only group are bound to what is inside them.
        while (expression.Role == NodeRole.Grouping && !_expressions.Value.ContainsKey(expression))
            expression = expression.ChildNodes().First();
        return _expressions.Value.GetValueOrDefault(expression);
    }

    /// <summary>
    /// The value of an expression made of literals, operators, conversions and constants, as a <see cref="BoundLiteral.Value"/>.
    /// Null for any other, and for one that would fail.
    /// </summary>
    public object? GetConstantValue(SyntaxNode expression) =>
        GetBoundExpression(expression) is { } bound ? new ConstantEvaluator(_initializers.Value).Evaluate(bound)?.ToValue() : null;

    /// <summary>The symbols that a name at a position could mean, the innermost first and the library last.</summary>
    public ImmutableArray<Symbol> LookupSymbols(int position)
    {
        var symbols = new List<Symbol>();
        for (var scope = InnermostScopeAt(position); scope is not null; scope = scope.Parent)
            symbols.AddRange(scope.Entries.Where(entry => entry.VisibleFrom <= position).Select(entry => entry.Symbol));
        return [.. symbols.DistinctBy(symbol => symbol.Name)];
    }

    /// <summary>The innermost routine whose text, header included, holds a position. Outside all others it is the main one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position is before the start of the text or past its end.</exception>
    public RoutineSymbol GetEnclosingSymbol(int position)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(position, _program.Text.Length);
        return InnermostScopeAt(position)?.Routine ?? _program.Main.Symbol;
    }

    /// <summary>How an expression, a statement or a block uses variables.</summary>
    public DataFlowAnalysis AnalyzeDataFlow(SyntaxNode statementOrExpression)
    {
        RequireOwn(statementOrExpression);
        return new(_flow.Value, [statementOrExpression]);
    }

    /// <summary>How a run of statements uses variables.</summary>
    /// <exception cref="ArgumentException">The two are not in one block, or the last comes before the first.</exception>
    public DataFlowAnalysis AnalyzeDataFlow(SyntaxNode firstStatement, SyntaxNode lastStatement)
    {
        RequireOwn(firstStatement);
        RequireOwn(lastStatement);
        var first = firstStatement.Grammar.EditRules.ItemOf(firstStatement);
        var last = lastStatement.Grammar.EditRules.ItemOf(lastStatement);
        var run = first.Parent?.ChildNodes().SkipWhile(node => node != first).ToList() ?? [first];
        if (!run.Contains(last))
            throw new ArgumentException("The last statement must be the first, or follow it in the same block.", nameof(lastStatement));
        return new(_flow.Value, run[..(run.IndexOf(last) + 1)]);
    }

    /// <summary>Every name that means a symbol, in the order of the text.</summary>
    public ImmutableArray<Location> FindReferences(Symbol symbol, bool includeDeclarations = true)
    {
        RequireOwn(symbol);
        var names = _names.Values.Where(name => name.Symbol == symbol && (includeDeclarations || !name.IsDeclaration));
        return [.. names.OrderBy(name => name.Span.Start).Select(name => new Location(_program.Text, name.Span))];
    }

    /// <summary>A symbol as the program's language declares it.</summary>
    public string Display(Symbol symbol)
    {
        RequireOwn(symbol);
        return Compilation.Language.FrontEnd.Display(symbol);
    }

    /// <summary>A type as the program's language writes it.</summary>
    public string Display(TypeSymbol type) => Compilation.Language.FrontEnd.Display(type);

    internal bool IsDeclaration(SyntaxToken name) => _names.GetValueOrDefault(name.Span.Start).IsDeclaration;

    /// <summary>The symbol of a token that is known to be in the tree, which spares a walk to the root.</summary>
    internal Symbol? SymbolOf(SyntaxToken name) =>
        name is { IsName: true, IsMissing: false } ? _names.GetValueOrDefault(name.Span.Start).Symbol : null;

    internal void RequireOwn(Symbol symbol)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        if (!_outermostSymbols.Value.Contains(Outermost(symbol)))
            throw new ArgumentException($"`{symbol}` is a symbol of another compilation.", nameof(symbol));
    }

    private static Symbol Outermost(Symbol symbol)
    {
        while (symbol.ContainingRoutine is { } routine)
            symbol = routine;
        return symbol;
    }

    // The binder wraps some expressions in a test, a call or an error that has no syntax of its own.
    private static BoundExpression AsWritten(BoundExpression expression)
    {
        // The steps of `a[i, j]` share their syntax too, but there the outermost is what was written.
        while (expression is not BoundIndex)
        {
            if (expression.Children.FirstOrDefault() is not BoundExpression inner || inner.Syntax != expression.Syntax)
                break;
            expression = inner;
        }

        return expression;
    }

    // Names are found by their offsets, which mean nothing in another tree.
    private void RequireOwn(SyntaxNode? node, [CallerArgumentExpression(nameof(node))] string? parameter = null)
    {
        if (node is null || !node.IsWithin(Compilation.SyntaxTree.GetRoot()))
            throw new ArgumentException("The syntax is not in the tree of this compilation.", parameter);
    }

    // The first name among a node's own tokens.
    private NameReference? NameIn(SyntaxNode node)
    {
        var name = node.ChildNodesAndTokens().Select(child => child.Token).FirstOrDefault(token => token.IsName && !token.IsMissing);
        return name.IsPresent && _names.TryGetValue(name.Span.Start, out var reference) ? reference : null;
    }

    private Scope? InnermostScopeAt(int position)
    {
        var root = Compilation.SyntaxTree.GetRoot();
        var previous = root.FindTokenBefore(position);
        var next = root.FindToken(position);
        var isInGap = position != next.Span.Start || next.Text.Length == 0;

        bool Holds(Scope scope)
        {
            if (scope.Depth <= Scope.MainDepth || scope.Span.Contains(position))
                return true;

            // A block with no closing token also takes in the white space after it, where its next statement would be typed.
            var isJustAfter = isInGap && position >= scope.Span.Start && previous.Span.End <= scope.Span.End;
            return scope.IsOpenEnded && isJustAfter;
        }

        return _program.Names.Scopes.Where(Holds).MaxBy(scope => scope.Depth);
    }

    private Dictionary<SyntaxNode, BoundExpression> FindExpressions()
    {
        var outermost = Nodes.OfType<BoundExpression>().DistinctBy(expression => expression.Syntax);
        return outermost.ToDictionary(expression => expression.Syntax, AsWritten);
    }

    // The only assignment to a constant is that of its initial value.
    private Dictionary<Symbol, BoundExpression> FindInitializers()
    {
        var initializers = new Dictionary<Symbol, BoundExpression>();
        foreach (var assignment in Nodes.OfType<BoundAssignment>())
        {
            if (assignment.Target is BoundVariable { Variable.IsReadOnly: true } constant)
                initializers.Add(constant.Variable, assignment.Value);
        }

        return initializers;
    }
}

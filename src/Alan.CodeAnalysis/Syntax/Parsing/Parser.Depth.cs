namespace Alan.CodeAnalysis.Syntax;

// The limits on nesting and on chains, and the stack that they need.
internal abstract partial class Parser<TKind>
{
    /// <summary>Each link of a chain adds at least two nodes to the height of the tree.</summary>
    private const int MaxLinks = SyntaxLimits.Height / 2;

    private int _routineDepth;
    private int _blockDepth;
    private int _statementDepth;
    private int _expressionDepth;
    private int _typeDepth;
    private int _links;

    /// <summary>How many more levels of any one kind are within the limit.</summary>
    private int LevelsLeft
    {
        get
        {
            var deepest = 0;
            foreach (var depth in (ReadOnlySpan<int>)[_routineDepth, _blockDepth, _statementDepth, _expressionDepth, _typeDepth])
                deepest = Math.Max(deepest, depth);
            return SyntaxLimits.Nesting - deepest;
        }
    }

    /// <summary>Runs a rule that can lead back to itself other than through a list or an expression.</summary>
    protected static void Descend(Action rule)
    {
        if (StackGuard.IsLow)
            StackGuard.Continue(rule);
        else
            rule();
    }

    /// <summary>Counts one level of nesting until the result is disposed.</summary>
    protected Level Nest(Nesting what) => what switch
    {
        Nesting.Routines => Deepen(ref _routineDepth, "routines"),
        Nesting.Blocks => Deepen(ref _blockDepth, "blocks"),
        Nesting.Statements => Deepen(ref _statementDepth, "statements"),
        Nesting.Expressions => Deepen(ref _expressionDepth, "expressions"),
        Nesting.Types => Deepen(ref _typeDepth, "types"),
        _ => throw new ArgumentOutOfRangeException(nameof(what)),
    };

    /// <summary>Counts one link of a chain that is read by recursion, such as <c>else if</c>.</summary>
    protected Level Link()
    {
        _links++;
        if (_links > MaxLinks)
            GiveUp(CurrentSpan, SyntaxMessages.ChainTooLong());
        return new(ref _links);
    }

    private Level Deepen(ref int depth, string what)
    {
        depth++;
        if (depth > SyntaxLimits.Nesting)
            GiveUp(CurrentSpan, SyntaxMessages.TooDeep(what));
        return new(ref depth);
    }

    protected readonly ref struct Level(ref int depth)
    {
        private readonly ref int _depth = ref depth;

        public void Dispose() => _depth--;
    }
}

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Bounds what LLVM may inline into one function. It inlines any function that has one call, however large the caller becomes,
/// and then takes more than linear time on that. Calls in the deepest loops have the first claim.
/// </summary>
/// <remarks><code>
/// call first()                call first()
/// ...                   →     ...
/// call hundredth()            call.noinline hundredth()
/// </code></remarks>
internal sealed class InliningLimits
{
    // All are counts of instructions.
    private const int MaximumGrowth = 1500;

    /// <summary>The program's budget for inlining a function with a loop at a call outside any loop, which saves only one call.</summary>
    private const int MaximumLoopsCopied = 3000;

    /// <summary>A body that is no larger than the call is no growth.</summary>
    private const int Tiny = 10;

    /// <summary>LLVM seldom inlines a larger function that has several calls.</summary>
    private const int Small = 150;

    private readonly int[] _callCounts;

    /// <summary>The size of each function, with all that it may have inlined.</summary>
    private readonly int[] _sizes;
    private readonly bool[] _hasLoop;
    private int _loopsCopied;

    private InliningLimits(Module module)
    {
        _sizes = [.. module.Functions.Select(function => function.CountInstructions())];
        _hasLoop = new bool[_sizes.Length];
        _callCounts = new int[_sizes.Length];
        foreach (var site in module.FindCallSites())
            _callCounts[site.Callee]++;
    }

    public static void Run(Module module)
    {
        var limits = new InliningLimits(module);
        foreach (var index in module.FindCalls().BottomUp)
            limits.Limit(module.Functions[index], index);
    }

    private static IEnumerable<(BasicBlock Block, int Index)> CallsIn(Function function) =>
        from block in function.Blocks
        from index in Enumerable.Range(0, block.Code.Count)
        where block.Code[index] is { Op: Op.Call, A.Kind: ValueKind.Function }
        select (block, index);

    private void Limit(Function function, int caller)
    {
        var loops = new LoopForest(function);
        var growth = 0;
        _hasLoop[caller] = loops.Loops.Count > 0;
        foreach (var (block, index) in CallsIn(function).OrderByDescending(site => loops.DepthOf(site.Block.Id)))
        {
            var call = block.Code[index];
            var callee = call.A.Index;
            var size = _sizes[callee];
            if (size <= Tiny)
                continue;

            var isOnlyCall = _callCounts[callee] == 1;
            var copiesLoop = !isOnlyCall && _hasLoop[callee] && loops.DepthOf(block.Id) == 0;
            if (growth + size > MaximumGrowth || (copiesLoop && _loopsCopied + size > MaximumLoopsCopied))
            {
                block.Code[index] = call with { Marks = call.Marks | Marks.NoInline };
            }
            else if (isOnlyCall || size <= Small)
            {
                growth += size;
                _loopsCopied += copiesLoop ? size : 0;
            }
        }

        _sizes[caller] += growth;
    }
}

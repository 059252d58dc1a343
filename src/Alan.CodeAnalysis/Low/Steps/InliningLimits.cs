namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Bounds what LLVM may inline into one function. It inlines any function that has one call, however large the caller becomes,
/// and then takes more than linear time on that. Calls in the deepest loops have the first claim.
/// A call in the slow version of a loop is never inlined, and so its twin in the fast version may be, as the only one that counts.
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

    private readonly Module _module;
    private readonly LoopForest[] _loops;

    // By callee.
    private readonly int[] _callCounts;
    private readonly int[] _seldomCallCounts;

    /// <summary>The size of each function, with all that it may have inlined.</summary>
    private readonly int[] _sizes;
    private int _loopsCopied;

    private InliningLimits(Module module)
    {
        _sizes = [.. module.Functions.Select(function => function.CountInstructions())];
        _module = module;
        _loops = [.. module.Functions.Select(function => new LoopForest(function))];
        _callCounts = new int[_sizes.Length];
        _seldomCallCounts = new int[_sizes.Length];
        foreach (var (function, loops) in module.Functions.Zip(_loops))
        {
            foreach (var (block, index) in CallsIn(function))
            {
                var counts = loops.IsSeldom(block.Id) ? _seldomCallCounts : _callCounts;
                counts[block.Code[index].A.Index]++;
            }
        }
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
        var loops = _loops[caller];
        var growth = 0;
        foreach (var (block, index) in CallsIn(function).OrderByDescending(site => loops.DepthOf(site.Block.Id)))
        {
            var call = block.Code[index];
            var callee = call.A.Index;
            var size = _sizes[callee];
            if (size <= Tiny)
                continue;

            var isOnlyCall = _callCounts[callee] == 1;
            var copiesLoop = !isOnlyCall && _loops[callee].Loops.Count > 0 && loops.DepthOf(block.Id) == 0;
            if (loops.IsSeldom(block.Id) || growth + size > MaximumGrowth || (copiesLoop && _loopsCopied + size > MaximumLoopsCopied))
            {
                block.Code[index] = call with { Marks = call.Marks | Marks.NoInline };
            }
            else if (isOnlyCall || size <= Small)
            {
                growth += size;
                _loopsCopied += copiesLoop ? size : 0;
                if (isOnlyCall && _seldomCallCounts[callee] > 0 && _module.Functions[callee].Hints == FunctionHints.None)
                    block.Code[index] = call with { Marks = call.Marks | Marks.Inline };
            }
        }

        _sizes[caller] += growth;
    }
}

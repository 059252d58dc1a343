namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Saves a jump in each round, by repeating a loop's test at its bottom.</summary>
/// <remarks><code>
/// top:   branch.lt %i, %n to body else done        top:   branch.lt %i, %n to body else done
/// body:  ...                                   →   body:  ...
///        jump to top                                      branch.lt %i, %n to body else done
/// </code></remarks>
internal static class Rotation
{
    private const int LongestTest = 12;

    public static void Run(Function function)
    {
        var forest = new LoopForest(function);
        var blocks = function.BlocksByLabel();
        foreach (var loop in forest.Loops)
        {
            var header = blocks[loop.Header.Index];
            bool Leaves(BlockId label) => !loop.Blocks.Contains(label);
            var isTest = header.End.Op == Op.Branch && (Leaves(header.End.Target) || Leaves(header.End.Otherwise));
            if (!isTest || header.Code.Count > LongestTest)
                continue;

            foreach (var latch in loop.Blocks.Select(label => blocks[label.Index]))
            {
                if (latch.End.Op == Op.Jump && latch.End.Target == header.Id)
                    RepeatTest(header, latch);
            }
        }
    }

    private static void RepeatTest(BasicBlock header, BasicBlock latch)
    {
        var marks = latch.End.Marks;
        latch.Code.RemoveAt(latch.Code.Count - 1);
        latch.Code.AddRange(header.Code);
        latch.End = latch.End with { Marks = latch.End.Marks | marks };
    }
}

namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>Guesses whether wider vector instructions would be of use to a function.</summary>
internal static class VectorLoops
{
    /// <summary>Whether it has an inner loop over an array with no call, and no way out but its own test.</summary>
    public static bool AreIn(Function function)
    {
        if (function.IsHuge)
            return false;

        var blocks = function.BlocksByLabel();
        var loops = new LoopForest(function).Loops.Where(loop => loop is { IsInnermost: true, IsSeldom: false });
        return loops.Any(loop => IsSweep(loop, blocks));
    }

    private static bool IsSweep(NaturalLoop loop, BasicBlock[] blocks)
    {
        var members = loop.Blocks.ConvertAll(label => blocks[label.Index]);
        var operations = members.SelectMany(block => block.Code).Select(instruction => instruction.Op).ToHashSet();
        var exits = members.SelectMany(block => block.Successors).Count(label => !loop.Blocks.Contains(label));
        return exits == 1 && operations.Contains(Op.Offset) && !operations.Contains(Op.Call);
    }
}

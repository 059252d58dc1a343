namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Joins a block to the one that jumps to it, if that is the only way in, and removes those with no way in.</summary>
/// <remarks><code>
///        %x = add %a, 1               %x = add %a, 1
///        jump to next          →      return %x
/// next:  return %x
/// </code></remarks>
internal static class Merging
{
    public static void Run(Function function)
    {
        var isReachable = function.Edges().ReachableFrom([0]);
        function.Blocks.RemoveAll(block => !isReachable[block.Id.Index]);

        var predecessors = function.Edges(reversed: true);
        var blocks = function.BlocksByLabel();
        var isAbsorbed = new bool[function.LabelCount];
        foreach (var block in function.Blocks.Where(block => !isAbsorbed[block.Id.Index]))
        {
            while (block.End.Op == Op.Jump && predecessors[block.End.Target.Index].Length == 1)
            {
                var next = blocks[block.End.Target.Index];
                block.Code.RemoveAt(block.Code.Count - 1);
                block.Code.AddRange(next.Code);
                isAbsorbed[next.Id.Index] = true;
            }
        }

        function.Blocks.RemoveAll(block => isAbsorbed[block.Id.Index]);
    }
}

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Loop-invariant code motion: what a loop would compute alike in every round is computed in a block before it.</summary>
/// <remarks><code>
///                                             %row = multiply %i, %n
/// top:  %row = multiply %i, %n     →    top:  %k = add %row, %j
///       %k = add %row, %j
/// </code></remarks>
internal static class Hoisting
{
    public static void Run(Function function)
    {
        var preheaders = AddPreheaders(function);
        var forest = new LoopForest(function);
        var blocks = function.BlocksByLabel();
        var positions = function.PositionsOfBlocks();
        var definitions = function.CountDefinitions();
        foreach (var loop in forest.Loops.Where(loop => preheaders.ContainsKey(loop.Header)))
        {
            var members = loop.Blocks.OrderBy(block => positions[block.Index]).Select(block => blocks[block.Index]);
            Hoist([.. members], preheaders[loop.Header], definitions);
        }

        foreach (var (header, preheader) in preheaders)
        {
            if (preheader.Code.Count == 1)
                Redirect(forest.Predecessors[preheader.Id.Index], blocks, preheader.Id, header);
        }

        var unused = preheaders.Values.Where(preheader => preheader.Code.Count == 1).ToHashSet();
        function.Blocks.RemoveAll(unused.Contains);
    }

    /// <summary>Gives each loop a block that only jumps to its header, and is the only way there from outside.</summary>
    private static Dictionary<BlockId, BasicBlock> AddPreheaders(Function function)
    {
        var forest = new LoopForest(function);
        var blocks = function.BlocksByLabel();
        var preheaders = new Dictionary<BlockId, BasicBlock>();
        foreach (var header in forest.Loops.Select(loop => loop.Header))
        {
            var preheader = new BasicBlock(function.NewLabel());
            preheader.Code.Add(new(Op.Jump) { Target = header, Line = blocks[header.Index].Code[0].Line });
            preheaders[header] = preheader;

            var entries = forest.Predecessors[header.Index].ToArray().Where(from => !forest.IsBackEdge(from, header.Index));
            Redirect([.. entries], blocks, header, preheader.Id);
        }

        BasicBlock[] WithPreheader(BasicBlock block) => preheaders.TryGetValue(block.Id, out var preheader) ? [preheader, block] : [block];
        function.Blocks = [.. function.Blocks.SelectMany(WithPreheader)];
        return preheaders;
    }

    private static void Redirect(ReadOnlySpan<int> sources, BasicBlock[] blocks, BlockId from, BlockId to)
    {
        foreach (var source in sources)
            blocks[source].End = blocks[source].End.WithLabels(label => label == from ? to : label);
    }

    // A register that is set in one place is set before every use, so setting it earlier changes nothing.
    private static void Hoist(List<BasicBlock> loop, BasicBlock preheader, int[] definitions)
    {
        var varying = loop.SelectMany(block => block.Code).Select(instruction => instruction.Result).ToHashSet();
        bool IsInvariant(Value operand) => !operand.IsRegister || !varying.Contains(operand);

        foreach (var block in loop)
        {
            var kept = new List<Instruction>(block.Code.Count);
            foreach (var instruction in block.Code)
            {
                var isMovable = IsWorthHoisting(instruction) && definitions[instruction.Result.Index] == 1;
                if (isMovable && IsInvariant(instruction.A) && IsInvariant(instruction.B) && IsInvariant(instruction.C))
                {
                    preheader.Code.Insert(preheader.Code.Count - 1, instruction);
                    varying.Remove(instruction.Result);
                }
                else
                {
                    kept.Add(instruction);
                }
            }

            block.Code.Clear();
            block.Code.AddRange(kept);
        }
    }

    // A copy, or the address of a global's element, costs no more than holding its result would.
    private static bool IsWorthHoisting(in Instruction instruction) =>
        instruction.CanRunEarly && instruction.Op != Op.Copy && instruction is not { Op: Op.Offset, A.IsRegister: false, C.Bits: <= 8 };
}

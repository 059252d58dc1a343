using Alan.CodeAnalysis.Low.Loops;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// If-conversion for what LLVM leaves alone: arms that store, or that have checks. It takes the branches of an inner loop that
/// compare the data in an array, as in a sort, since a processor can only guess at those.
/// </summary>
/// <remarks><code>
///       branch.lt %x, %y to less else done          branch.below %i, %n to fine else old
/// less: check.below %i, %n                    fine: %is = compare.lt %x, %y
///       store %p, %x                      →         ... as a StraightLine
///       jump to done                                jump to done
/// done:                                       old:  branch.lt %x, %y to less else done
/// </code></remarks>
internal sealed class Predication(FunctionAnalysis analysis, NaturalLoop loop)
{
    /// <summary>Longer arms cost more than a wrong guess does.</summary>
    private const int MaximumInstructions = 32;

    public static void Run(FunctionAnalysis analysis)
    {
        foreach (var loop in analysis.InnerLoops)
            new Predication(analysis, loop).Run();
    }

    private void Run()
    {
        var converted = new HashSet<BasicBlock>();
        foreach (var block in analysis.InOrder(loop.Blocks))
        {
            if (converted.Contains(block) || !IsHardToPredict(block) || ArmsOf(block) is not { } region)
                continue;
            if (Gains(block, region) && TryConvert(block, region))
                converted.UnionWith(region.Blocks);
        }
    }

    // A constant is mostly a mark or a limit, and a test of equality with a variable is mostly a search.
    private bool IsHardToPredict(BasicBlock block)
    {
        var branch = block.End;
        if (branch.Op != Op.Branch || branch.Has(Marks.Likely | Marks.Unlikely) || branch.A.IsConstant || branch.B.IsConstant)
            return false;
        var needed = branch.Condition is Condition.Eq or Condition.Ne ? 2 : 1;
        return ElementsComparedIn(block).Count() >= needed;
    }

    /// <summary>The addresses of the elements that a block's branch compares.</summary>
    private IEnumerable<Value> ElementsComparedIn(BasicBlock block)
    {
        foreach (var operand in (Value[])[block.End.A, block.End.B])
        {
            var definition = analysis.DefinitionOf(operand) ?? block.Code.FindLast(instruction => instruction.Result == operand);
            if (definition.Op == Op.Load && analysis.DefinitionOf(definition.A) is { Op: Op.Offset })
                yield return definition.A;
        }
    }

    /// <summary>A block's branch, in a block of its own, and all that lies between it and where its ways meet.</summary>
    private Region? ArmsOf(BasicBlock head)
    {
        var members = new List<BlockId> { head.Id };
        var frontier = head.Successors.ToHashSet();
        bool IsEnclosed(BlockId block) => block != loop.Header && analysis.PredecessorsOf(block).All(members.Contains);
        while (frontier.Count > 1)
        {
            var isInReach = frontier.All(loop.Blocks.Contains) && members.Count < MaximumInstructions;
            if (!isInReach || analysis.InOrder(frontier.Where(IsEnclosed)) is not [var next, ..])
                return null;

            members.Add(next.Id);
            frontier.Remove(next.Id);
            frontier.UnionWith(next.Successors);
        }

        var branch = new BasicBlock(head.Id);
        branch.Code.Add(head.End);
        return new([branch, .. members.Skip(1).Select(label => analysis[label])], frontier.Single());
    }

    private bool Gains(BasicBlock head, Region region)
    {
        var code = region.Code.ToList();
        var isBeyondLlvm = code.Exists(instruction => instruction.Op is Op.Load or Op.Store or Op.Check);

        // A cell that is only ever raised, or only lowered, soon settles, and then the branch is easy.
        var compared = region.Blocks.Skip(1).Prepend(head).Where(block => block.End.Op == Op.Branch).SelectMany(ElementsComparedIn);
        var settles = code.FindAll(instruction => instruction.Op == Op.Store) is [var store] && compared.Contains(store.A);
        return isBeyondLlvm && !settles && code.Count <= MaximumInstructions;
    }

    private bool TryConvert(BasicBlock head, Region region)
    {
        if (StraightLine.Of(analysis, region) is not { } line)
            return false;

        var afterAStore = line.Code.SkipWhile(instruction => instruction.Op != Op.Store).ToHashSet();
        bool MayReadAStore(Instruction instruction) => instruction.Op == Op.Load && afterAStore.Contains(instruction);
        if (Speculation.FindLate(line.Code, MayReadAStore, lateInputs: []) is not { } late)
            return false;

        var function = analysis.Function;
        var start = function.NewLabel();
        var fallback = function.NewLabel();
        var code = new Builder(function);
        code.Start(start);
        foreach (var instruction in line.Code.OrderBy(instruction => Speculation.IsLate(instruction, late)))
            Speculation.Emit(code, instruction, fallback);
        foreach (var (register, value) in line.Results)
            code.Copy(register, value);
        code.Jump(region.End);

        code.Start(fallback);
        code.Line = head.End.Line;
        code.Emit(head.End);
        head.End = new(Op.Jump) { Target = start, Line = code.Line };
        function.Blocks.InsertRange(function.Blocks.IndexOf(head) + 1, code.Blocks);
        return true;
    }
}

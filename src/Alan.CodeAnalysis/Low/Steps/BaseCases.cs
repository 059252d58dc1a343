using Alan.CodeAnalysis.Low.Loops;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// The part of a recursive function that its callers can do for themselves: the tests with which it starts, and the ways from
/// there that return without recursion. In a search or a sort, most calls end there.
/// </summary>
internal static class BaseCases
{
    private const int MaximumInstructions = 60;

    /// <summary>
    /// The blocks of that part; none if there is no small one. The tests change nothing, so where they lead to any other block,
    /// the whole function can be called in its place.
    /// </summary>
    public static List<BasicBlock> Of(Function function, Value self)
    {
        var analysis = new FunctionAnalysis(function, new(function));
        bool IsLong(BasicBlock block) => analysis.Forest.DepthOf(block.Id) > 0 || block.Code.Exists(instruction => instruction.A == self);
        var deep = FunctionAnalysis.Search(function.Blocks.Where(IsLong).Select(block => block.Id), analysis.PredecessorsOf);
        bool IsTest(BlockId label) => deep.Contains(label) && !IsLong(analysis[label]) && analysis[label].Code.TrueForAll(ChangesNothing);
        bool IsShallow(BlockId label) => IsTest(label) || !deep.Contains(label);

        var entry = function.Blocks[0].Id;
        if (function.Slots.Count > 0 || !IsTest(entry))
            return [];

        var shallow = FunctionAnalysis.Search([entry], label => analysis[label].Successors.Where(IsShallow));
        var returns = shallow.Where(label => analysis[label].End.Op == Op.Return);
        var useful = FunctionAnalysis.Search(returns, label => analysis.PredecessorsOf(label).Where(shallow.Contains));
        bool IsKept(BlockId label) => useful.Contains(label) || !deep.Contains(label);
        var kept = FunctionAnalysis.Search([entry], label => analysis[label].Successors.Where(IsKept));
        var blocks = function.Blocks.FindAll(block => kept.Contains(block.Id));
        return useful.Contains(entry) && blocks.Sum(block => block.Code.Count) <= MaximumInstructions ? blocks : [];
    }

    private static bool ChangesNothing(Instruction instruction) =>
        instruction.Op.IsArithmetic() || instruction.Op is Op.Load or Op.Jump or Op.Branch;
}

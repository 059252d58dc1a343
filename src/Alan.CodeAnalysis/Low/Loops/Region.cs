namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>Blocks that are entered at the first, and gone through once on the way to another.</summary>
/// <param name="Blocks">Each comes after those that lead to it.</param>
/// <param name="End">Where the ways through them meet. An edge to any other block outside them is a side exit.</param>
internal sealed record Region(List<BasicBlock> Blocks, BlockId End)
{
    public IEnumerable<Instruction> Code => Blocks.SelectMany(block => block.Code);

    /// <summary>One round of a loop.</summary>
    public static Region RoundOf(NaturalLoop loop, FunctionAnalysis analysis) => new(analysis.InOrder(loop.Blocks), loop.Header);

    public bool Leads(BlockId label) => label == End || Blocks.Exists(block => block.Id == label);
}

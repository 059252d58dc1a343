namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>
/// What the steps on loops ask of a function. They add blocks and registers, but leave the meaning of the old ones, so the
/// answers hold for a whole step.
/// </summary>
internal sealed class FunctionAnalysis
{
    private readonly BasicBlock[] _blocks;
    private readonly int[] _postorderNumbers;
    private readonly Dictionary<Value, Instruction> _onlyDefinitions = [];
    private readonly Dictionary<Value, HashSet<BlockId>> _liveBlocks = [];
    private readonly Liveness _liveness;

    public FunctionAnalysis(Function function, LoopForest forest)
    {
        Function = function;
        Forest = forest;
        _blocks = function.BlocksByLabel();
        _liveness = new(function);
        _postorderNumbers = new int[function.LabelCount];
        foreach (var (number, block) in forest.Postorder.Index())
            _postorderNumbers[block] = number;

        var definitions = function.CountDefinitions();
        foreach (var instruction in function.Blocks.SelectMany(block => block.Code))
        {
            if (instruction.Result.Exists && definitions[instruction.Result.Index] == 1)
                _onlyDefinitions[instruction.Result] = instruction;
        }
    }

    public Function Function { get; }

    public LoopForest Forest { get; }

    /// <summary>Those with no loop inside that are not known to run seldom.</summary>
    public IEnumerable<NaturalLoop> InnerLoops => Forest.Loops.Where(loop => loop is { IsInnermost: true, IsSeldom: false });

    public BasicBlock this[BlockId label] => _blocks[label.Index];

    /// <summary>Some blocks, and all to which they lead step by step.</summary>
    public static HashSet<BlockId> Search(IEnumerable<BlockId> starts, Func<BlockId, IEnumerable<BlockId>> neighbours)
    {
        var found = new HashSet<BlockId>();
        var pending = new Stack<BlockId>(starts);
        while (pending.TryPop(out var block))
        {
            var isNew = found.Add(block);
            foreach (var next in isNew ? neighbours(block) : [])
                pending.Push(next);
        }

        return found;
    }

    /// <summary>The instruction that sets a register, if only one does.</summary>
    public Instruction? DefinitionOf(Value value) => _onlyDefinitions.TryGetValue(value, out var definition) ? definition : null;

    public bool IsLiveAt(BlockId block, Value register)
    {
        if (!_liveBlocks.ContainsKey(register))
            _liveBlocks[register] = [.. _liveness.LiveIn(register.Index)];
        return _liveBlocks[register].Contains(block);
    }

    public IEnumerable<BlockId> PredecessorsOf(BlockId block) =>
        Forest.Predecessors[block.Index].ToArray().Select(index => new BlockId(index));

    /// <summary>Some blocks, each after those that lead to it other than round a loop.</summary>
    public List<BasicBlock> InOrder(IEnumerable<BlockId> labels) =>
        [.. labels.OrderByDescending(label => _postorderNumbers[label.Index]).Select(label => this[label])];

    /// <summary>Puts blocks before a loop, and has every way into the loop go to the first of them.</summary>
    public void PutBefore(NaturalLoop loop, List<BasicBlock> blocks)
    {
        foreach (var entry in PredecessorsOf(loop.Header).Except(loop.Blocks))
        {
            foreach (ref var instruction in this[entry].Instructions)
                instruction = instruction.WithLabels(label => label == loop.Header ? blocks[0].Id : label);
        }

        Function.Blocks.InsertRange(Function.Blocks.IndexOf(this[loop.Header]), blocks);
    }
}

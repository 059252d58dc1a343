using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>
/// Where each register holds a value that is still needed. It searches backwards from each use until it meets a definition,
/// so its cost is the size of the answer.
/// </summary>
internal sealed class Liveness
{
    /// <summary>How many registers may be live at the start of a block, on average.</summary>
    private const int BudgetPerBlock = 100;

    private readonly Adjacency _predecessors;

    /// <summary>For each register, the blocks that read it before they set it.</summary>
    private readonly Adjacency _readers;

    /// <summary>For each register, the blocks that set it.</summary>
    private readonly Adjacency _writers;

    // These hold the number of the search that last marked each block, so that they need no clearing.
    private readonly int[] _isLiveIn;
    private readonly int[] _isWriter;
    private int _search;
    private long _found;

    public Liveness(Function function)
    {
        _predecessors = function.Edges(reversed: true);
        _isLiveIn = new int[function.LabelCount];
        _isWriter = new int[function.LabelCount];

        var reads = new List<(int Register, int Block)>();
        var writes = new List<(int Register, int Block)>();
        var lastWriter = new BasicBlock?[function.RegisterCount];
        foreach (var block in function.Blocks)
        {
            foreach (ref readonly var instruction in block.Instructions)
            {
                foreach (var operand in instruction.Operands)
                {
                    if (operand.IsRegister && lastWriter[operand.Index] != block)
                        reads.Add((operand.Index, block.Id.Index));
                }

                if (!instruction.Result.Exists)
                    continue;
                lastWriter[instruction.Result.Index] = block;
                writes.Add((instruction.Result.Index, block.Id.Index));
            }
        }

        _readers = new(lastWriter.Length, reads);
        _writers = new(lastWriter.Length, writes);
    }

    /// <summary>Whether the answers so far were so large that the rest might take quadratic time.</summary>
    public bool IsOverBudget => _found > BudgetPerBlock * (long)_isLiveIn.Length;

    public ReadOnlySpan<int> PredecessorsOf(BlockId block) => _predecessors[block.Index];

    public bool IsLiveAtEntry(int register) => LiveIn(register).Contains(default);

    /// <summary>By label, the registers that are live at the end of each block; null if that is over the budget.</summary>
    public Adjacency? LiveOut()
    {
        var pairs = new List<(int Block, int Register)>();
        for (var register = 0; register < _readers.Count && !IsOverBudget; register++)
        {
            if (_readers[register].IsEmpty)
                continue;
            foreach (var block in LiveIn(register))
            {
                foreach (var predecessor in PredecessorsOf(block))
                    pairs.Add((predecessor, register));
            }
        }

        return IsOverBudget ? null : new(_predecessors.Count, pairs);
    }

    /// <summary>The blocks at whose start a register is live. It is live at the end of their predecessors.</summary>
    public List<BlockId> LiveIn(int register)
    {
        _search++;
        foreach (var writer in _writers[register])
            _isWriter[writer] = _search;

        var found = new List<BlockId>();
        void Mark(int block)
        {
            if (_isLiveIn[block] == _search)
                return;
            _isLiveIn[block] = _search;
            found.Add(new(block));
        }

        foreach (var reader in _readers[register])
            Mark(reader);
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var predecessor in PredecessorsOf(found[next]))
            {
                if (_isWriter[predecessor] != _search)
                    Mark(predecessor);
            }
        }

        _found += found.Count;
        return found;
    }
}

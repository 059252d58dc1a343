using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>The loops of a function. A cycle with several entries, which only <c>goto</c> can make, is not one.</summary>
internal sealed class LoopForest
{
    private const int Unreachable = 0;

    /// <summary>A block is searched once for each loop around it. Past so many times on average, outer loops are left unfound.</summary>
    private const int SearchesPerBlock = 24;

    private const int GuessedRounds = 8;

    /// <summary>Deeper loops are guessed to run no more often.</summary>
    private const int DeepestCounted = 6;

    // By label.
    private readonly bool[] _isSeldom;
    private readonly int[] _depths;
    private readonly int[] _postorderNumbers;
    private readonly BlockId[] _latestHeaders;
    private long _searches;

    public LoopForest(Function function)
    {
        var edges = function.ListEdges();
        Predecessors = new(function.LabelCount, edges, reversed: true);
        Postorder = new Adjacency(function.LabelCount, edges).Postorder([0]);
        _depths = new int[function.LabelCount];
        _latestHeaders = new BlockId[function.LabelCount];
        _postorderNumbers = new int[function.LabelCount];
        _isSeldom = new bool[function.LabelCount];
        foreach (var block in function.Blocks)
            _isSeldom[block.Id.Index] = block.End.Has(Marks.Seldom);
        for (var position = 0; position < Postorder.Count; position++)
            _postorderNumbers[Postorder[position]] = position + 1;

        foreach (var block in Postorder)
        {
            if (_searches > SearchesPerBlock * (long)Postorder.Count)
                break;
            if (IsJumpedBackTo(block) && Collect(new(block)) is { } blocks)
                Add(new(block), blocks);
        }
    }

    /// <summary>Each loop comes after those inside it.</summary>
    public List<NaturalLoop> Loops { get; } = [];

    public Adjacency Predecessors { get; }

    /// <summary>The labels of the blocks that can be reached.</summary>
    public List<int> Postorder { get; }

    /// <summary>How many loops are around a block.</summary>
    public int DepthOf(BlockId block) => _depths[block.Index];

    /// <summary>Whether a block is in a loop that seldom runs.</summary>
    public bool IsSeldom(BlockId block) => _isSeldom[block.Index];

    /// <summary>How often a block is guessed to run in one call.</summary>
    public float WeightOf(BlockId block) => _isSeldom[block.Index] ? 1 : MathF.Pow(GuessedRounds, Math.Min(DepthOf(block), DeepestCounted));

    /// <summary>Whether an edge closes a cycle. All other edges lead to a block that is earlier in postorder.</summary>
    public bool IsBackEdge(int from, int to) => _postorderNumbers[from] != Unreachable && _postorderNumbers[from] <= _postorderNumbers[to];

    private bool IsJumpedBackTo(int block)
    {
        foreach (var predecessor in Predecessors[block])
        {
            if (IsBackEdge(predecessor, block))
                return true;
        }

        return false;
    }

    /// <summary>Searches backwards from the jumps back to a header. Null if that finds another way in.</summary>
    private List<BlockId>? Collect(BlockId header)
    {
        List<BlockId> blocks = [header];
        _latestHeaders[header.Index] = header;
        for (var next = 0; next < blocks.Count; next++)
        {
            _searches++;
            foreach (var predecessor in Predecessors[blocks[next].Index])
            {
                var isOutside = _postorderNumbers[predecessor] > _postorderNumbers[header.Index];
                if (isOutside && blocks[next] != header)
                    return null;
                if (isOutside || _postorderNumbers[predecessor] == Unreachable || _latestHeaders[predecessor] == header)
                    continue;

                _latestHeaders[predecessor] = header;
                blocks.Add(new(predecessor));
            }
        }

        return blocks;
    }

    private void Add(BlockId header, List<BlockId> blocks)
    {
        var isInnermost = blocks.TrueForAll(block => _depths[block.Index] == 0);
        var isSeldom = blocks.Exists(block => _isSeldom[block.Index] && _depths[block.Index] == 0);
        foreach (var block in blocks)
        {
            _depths[block.Index]++;
            _isSeldom[block.Index] |= isSeldom;
        }

        Loops.Add(new(header, blocks, isInnermost, isSeldom));
    }
}

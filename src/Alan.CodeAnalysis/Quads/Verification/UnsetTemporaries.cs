namespace Alan.CodeAnalysis.Quads;

/// <summary>
/// Finds reads of temporaries that some path from the entry does not set first. Engines start a temporary with whatever
/// its register or slot held, so they would each give such a read another value.
/// </summary>
internal sealed class UnsetTemporaries
{
    private readonly Routine _routine;

    /// <summary>The temporaries that each block has set when it ends normally.</summary>
    private readonly HashSet<(Variable Temporary, int Block)> _setAtEnd = [];

    /// <summary>Those that it has set when it goes to its handler, which lack the result of the quad that failed.</summary>
    private readonly HashSet<(Variable Temporary, int Block)> _setAtError = [];

    /// <summary>The blocks from whose start the search for a temporary has already gone back.</summary>
    private readonly HashSet<(Variable Temporary, int Block)> _searched = [];

    private readonly List<(Variable Temporary, int Block, Quad Quad)> _readsFromEarlierBlocks = [];

    private UnsetTemporaries(Routine routine)
    {
        _routine = routine;
        foreach (var block in routine.Graph.ReversePostorder)
            Scan(block);
    }

    /// <summary>The first quad that may read an unset temporary, with its block; null if there is none.</summary>
    public static (int Block, Quad Quad)? FindFirstRead(Routine routine)
    {
        var search = new UnsetTemporaries(routine);
        foreach (var (temporary, block, quad) in search._readsFromEarlierBlocks)
        {
            if (search.MayBeUnsetAtStart(temporary, block))
                return (block, quad);
        }

        return null;
    }

    private static IEnumerable<Variable> ReadBy(Quad quad) => quad is { Opcode: Opcode.Load, Left: Address address }
        ? [address.Variable]
        : quad.Operands.OfType<Variable>();

    // An array is filled through its address, element by element.
    private static IEnumerable<Variable> SetBy(Quad quad)
    {
        var arrays = quad.Operands.OfType<Address>().Select(address => address.Variable).Where(variable => variable.Type.IsArray);
        return quad.Result is null ? arrays : arrays.Append(quad.Result);
    }

    private void Scan(int block)
    {
        foreach (var quad in _routine.Blocks[block].Quads)
        {
            foreach (var read in ReadBy(quad).Where(variable => variable.IsTemporary))
            {
                if (!_setAtEnd.Contains((read, block)))
                    _readsFromEarlierBlocks.Add((read, block, quad));
            }

            foreach (var set in SetBy(quad).Where(variable => variable.IsTemporary))
            {
                _setAtEnd.Add((set, block));
                if (quad.Handler == Quad.NoBlock)
                    _setAtError.Add((set, block));
            }
        }
    }

    private bool MayBeUnsetAtStart(Variable temporary, int start)
    {
        var pending = new Stack<int>([start]);
        while (pending.TryPop(out var block))
        {
            if (block == Routine.EntryBlock)
                return true;

            var isNew = _searched.Add((temporary, block));
            if (!isNew)
                continue;

            foreach (var predecessor in _routine.Graph.Predecessors(block))
            {
                var setOnEdge = _routine.Blocks[predecessor].Handler == block ? _setAtError : _setAtEnd;
                if (!setOnEdge.Contains((temporary, predecessor)))
                    pending.Push(predecessor);
            }
        }

        return false;
    }
}

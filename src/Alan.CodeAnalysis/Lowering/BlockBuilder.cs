using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Lowering;

/// <summary>Collects quads into blocks. Until <see cref="Finish"/>, jumps go to labels.</summary>
internal sealed class BlockBuilder
{
    private readonly List<Quad> _quads = [];

    /// <summary>Where each block starts in the quads.</summary>
    private readonly List<int> _starts = [0];
    private readonly List<int> _blockOfLabel = [];

    /// <summary>The label of the handler that protects what is being added.</summary>
    public int Handler { get; set; } = Quad.NoBlock;

    /// <summary>Whether the last block has no terminator yet.</summary>
    private bool IsOpen => _quads.Count == _starts[^1] || !_quads[^1].IsTerminator;

    public int NewLabel()
    {
        _blockOfLabel.Add(Quad.NoBlock);
        return _blockOfLabel.Count - 1;
    }

    /// <summary>Makes a label stand for the next quad.</summary>
    public void Place(int label, int line)
    {
        // Labels in a row share a block, but nothing may jump to the entry.
        if (IsOpen && (_quads.Count > _starts[^1] || _starts.Count == 1))
            _quads.Add(Quad.JumpTo(label, _quads.Count > 0 ? _quads[^1].Line : line));
        if (!IsOpen)
            _starts.Add(_quads.Count);
        _blockOfLabel[label] = _starts.Count - 1;
    }

    public void Add(Quad quad)
    {
        if (!IsOpen)
            _starts.Add(_quads.Count);
        var isProtected = Handler != Quad.NoBlock && quad.MayRaise;
        _quads.Add(isProtected ? quad with { Handler = Handler } : quad);
        if (isProtected && !quad.IsTerminator)
            Place(NewLabel(), quad.Line);
    }

    /// <summary>Ends the routine, with <paramref name="last"/> if control can still run off the end of the last block.</summary>
    public ImmutableArray<Block> Finish(Quad last)
    {
        if (IsOpen)
            _quads.Add(last);

        Func<int, int> blockOf = label => _blockOfLabel[label];
        var quads = CollectionsMarshal.AsSpan(_quads);
        foreach (ref var quad in quads)
            quad = quad.Retarget(blockOf);
        var blocks = ImmutableArray.CreateBuilder<Block>(_starts.Count);
        for (var i = 0; i < _starts.Count; i++)
            blocks.Add(new([.. quads[_starts[i]..(i + 1 < _starts.Count ? _starts[i + 1] : quads.Length)]]));
        return blocks.MoveToImmutable();
    }
}

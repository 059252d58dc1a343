using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Lowering;

/// <summary>Collects quads into blocks. Until <see cref="Finish"/> backpatches them, quads hold labels' numbers for blocks.</summary>
internal sealed class BlockBuilder
{
    private readonly List<Quad> _quads = [];

    /// <summary>Where each block starts in the quads.</summary>
    private readonly List<int> _starts = [0];
    private readonly List<int> _blockOfLabel = [];

    /// <summary>The handler that protects what is being added.</summary>
    public Label? Handler { get; set; }

    private int CurrentBlock => _starts.Count - 1;

    private bool IsEmpty => _quads.Count == _starts[CurrentBlock];

    private bool IsTerminated => !IsEmpty && _quads[^1].IsTerminator;

    /// <summary>Forgets the last routine, and keeps the room that it needed.</summary>
    public void Reset()
    {
        _quads.Clear();
        _starts.RemoveRange(1, _starts.Count - 1);
        _blockOfLabel.Clear();
    }

    public Label NewLabel()
    {
        _blockOfLabel.Add(Quad.NoBlock);
        return new Label(_blockOfLabel.Count - 1);
    }

    /// <summary>Makes a label stand for the next quad.</summary>
    public void Place(Label label, int line)
    {
        // Labels in a row share a block, but nothing may jump to the entry.
        var sharesBlock = IsEmpty && CurrentBlock != Routine.EntryBlock;
        if (!sharesBlock)
        {
            if (!IsTerminated)
                _quads.Add(Quad.JumpTo(label.Number, IsEmpty ? line : _quads[^1].Line));
            StartBlock();
        }

        _blockOfLabel[label.Number] = CurrentBlock;
    }

    public void Add(Quad quad)
    {
        if (IsTerminated)
            StartBlock();

        if (Handler is not { } handler || !quad.MayRaise)
        {
            _quads.Add(quad);
            return;
        }

        // A quad with a handler ends its block, so that the edge to the handler leaves from there.
        _quads.Add(quad with { Handler = handler.Number });
        if (!quad.IsTerminator)
            Place(NewLabel(), quad.Line);
    }

    public void AddJump(Label target, int line, bool isStatement = false) =>
        Add(new Quad(Opcode.Jump, null, [], line) { Target = target.Number, IsStatement = isStatement });

    public void AddBranch(Relation relation, Operand left, Operand right, BranchTargets targets, int line)
    {
        var branch = new Quad(Opcode.Branch, null, [left, right], line)
        {
            Relation = relation,
            Target = targets.WhenTrue.Number,
            Otherwise = targets.WhenFalse.Number,
            IsImplicit = targets.FallsThrough,
        };
        Add(branch);
    }

    /// <summary>Ends the routine, with <paramref name="last"/> if control can still run off the end of the last block.</summary>
    public ImmutableArray<Block> Finish(Quad last)
    {
        if (!IsTerminated)
            _quads.Add(last);

        Func<int, int> blockOf = label => _blockOfLabel[label];
        var quads = CollectionsMarshal.AsSpan(_quads);
        foreach (ref var quad in quads)
            quad = quad.Retarget(blockOf);

        var blocks = ImmutableArray.CreateBuilder<Block>(_starts.Count);
        for (var block = 0; block < _starts.Count; block++)
        {
            var end = block == CurrentBlock ? quads.Length : _starts[block + 1];
            blocks.Add(new Block([.. quads[_starts[block]..end]]));
        }

        return blocks.MoveToImmutable();
    }

    private void StartBlock() => _starts.Add(_quads.Count);
}

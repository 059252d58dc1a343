namespace Alan.CodeAnalysis.Low;

/// <summary>Writes the blocks of a function, in the order in which they will lie.</summary>
/// <param name="function">The function.</param>
/// <param name="scratch">Where a block grows until it ends. Builders that take turns may share one.</param>
internal sealed class Builder(Function function, List<Instruction>? scratch = null)
{
    private readonly List<Instruction> _pending = scratch ?? [];
    private readonly List<BasicBlock> _blocks = [];
    private readonly List<BasicBlock> _coldBlocks = [];
    private BasicBlock? _current;

    public Function Function => function;

    /// <summary>The line of the source that the next instructions come from.</summary>
    public int Line { get; set; }

    /// <summary>Those written so far, for a step that adds them to the function's own.</summary>
    public List<BasicBlock> Blocks => [.. _blocks, .. _coldBlocks];

    public void Start(BlockId label)
    {
        _current = new(label);
        _blocks.Add(_current);
    }

    public void Emit(in Instruction instruction)
    {
        _pending.Add(instruction with { Line = Line });
        if (!instruction.Op.EndsBlock())
            return;

        // So the block's own list has no room to spare.
        _current!.Code.Capacity = _pending.Count;
        _current.Code.AddRange(_pending);
        _pending.Clear();
    }

    /// <summary>Emits an instruction that sets a new register.</summary>
    public Value Compute(LowType type, Instruction instruction)
    {
        var result = function.NewRegister(type);
        Emit(instruction with { Result = result });
        return result;
    }

    public Value Binary(Op op, Value left, Value right, Marks marks = Marks.None) =>
        Compute(left.Type, new(op, left, right) { Marks = marks });

    public Value Compare(Condition condition, Value left, Value right) =>
        Compute(LowType.I32, new(Op.Compare, left, right) { Condition = condition });

    public Value Select(Value condition, Value ifTrue, Value ifFalse) => Compute(ifTrue.Type, new(Op.Select, condition, ifTrue, ifFalse));

    public void Copy(Value register, Value value) => Emit(new(Op.Copy, value) { Result = register });

    public Value Load(LowType cell, Value address) => Compute(cell.InRegister(), new(Op.Load, address) { Marks = cell.AccessMarks() });

    public void Store(LowType cell, Value address, Value value) => Emit(new(Op.Store, address, value) { Marks = cell.AccessMarks() });

    /// <summary>Returns the result; none if the type is none.</summary>
    public Value Call(LowType result, Value callee, params Value[] arguments)
    {
        var call = new Instruction(Op.Call, callee) { Arguments = arguments };
        if (result != LowType.None)
            return Compute(result, call);
        Emit(call);
        return default;
    }

    public void Jump(BlockId target) => Emit(new(Op.Jump) { Target = target });

    public void Branch(Condition condition, Value left, Value right, BlockId target, BlockId otherwise) =>
        Emit(new(Op.Branch, left, right) { Condition = condition, Target = target, Otherwise = otherwise });

    /// <summary>Goes on if a condition holds, as it nearly always does; else to a label.</summary>
    public void Expect(Condition condition, Value left, Value right, BlockId otherwise)
    {
        var next = function.NewLabel();
        Emit(new(Op.Branch, left, right) { Condition = condition, Marks = Marks.Likely, Target = next, Otherwise = otherwise });
        Start(next);
    }

    /// <summary>
    /// Goes on only if a condition holds. What the callback emits for the other case, up to its block's end, lies out of the
    /// way.
    /// </summary>
    public void Unless(Condition condition, Value left, Value right, Action otherwise)
    {
        var usual = function.NewLabel();
        _coldBlocks.Add(new(function.NewLabel()));
        Branch(condition, left, right, usual, _coldBlocks[^1].Id);

        _current = _coldBlocks[^1];
        otherwise();
        Start(usual);
    }

    /// <summary>Gives the function these blocks in the place of its own.</summary>
    public void Finish()
    {
        _blocks.AddRange(_coldBlocks);
        function.Blocks = _blocks;
    }
}

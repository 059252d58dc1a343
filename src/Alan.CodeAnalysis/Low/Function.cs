using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>A function. A register may be set in several places, so there are no phis; but it is set on every path to each use.</summary>
internal sealed class Function(string name, LowType result)
{
    /// <summary>Unique in the module, and never a name of C or of the runtime.</summary>
    public string Name => name;

    public LowType Result => result;

    public List<Parameter> Parameters { get; } = [];

    public List<Value> Slots { get; } = [];

    /// <summary>In the order in which they are laid out, the entry first.</summary>
    public List<BasicBlock> Blocks { get; set; } = [];

    public int RegisterCount { get; set; }

    /// <summary>The names of the registers that stand for variables of the source.</summary>
    public Dictionary<int, string> RegisterNames { get; init; } = [];

    public int LabelCount { get; private set; } = 1;

    public FunctionHints Hints { get; set; }

    public bool IsHuge => Hints.HasFlag(FunctionHints.Huge);

    /// <summary>How many levels of its recursion are worth unrolling.</summary>
    public int UnrollLevels { get; set; }

    /// <summary>What a stack overflow in it says.</summary>
    public OverflowBlame Blame { get; set; }

    /// <summary>Hints about the addresses of the outer slots that it reaches.</summary>
    public Dictionary<Value, Pointee> OuterAddresses { get; } = [];

    /// <summary>Hints about the pointers that outer slots hold.</summary>
    public Dictionary<Value, Pointee> OuterPointers { get; } = [];

    /// <summary>What it was made from. Only debug information and listings look at this.</summary>
    public Origin? Origin { get; set; }

    public Value NewRegister(LowType type, string? variable = null)
    {
        if (variable is not null)
            RegisterNames[RegisterCount] = variable;
        return new(ValueKind.Register, type, RegisterCount++);
    }

    public BlockId NewLabel() => new(LabelCount++);

    public bool Contains(InstructionTest match)
    {
        foreach (var block in Blocks)
        {
            foreach (ref readonly var instruction in block.Instructions)
            {
                if (match(instruction))
                    return true;
            }
        }

        return false;
    }

    public int CountInstructions() => Blocks.Sum(block => block.Code.Count);

    /// <summary>A label that has no block has null.</summary>
    public BasicBlock[] BlocksByLabel()
    {
        var blocks = new BasicBlock[LabelCount];
        foreach (var block in Blocks)
            blocks[block.Id.Index] = block;
        return blocks;
    }

    /// <summary>By label, the place of each block in <see cref="Blocks"/>.</summary>
    public int[] PositionsOfBlocks()
    {
        var positions = new int[LabelCount];
        for (var position = 0; position < Blocks.Count; position++)
            positions[Blocks[position].Id.Index] = position;
        return positions;
    }

    /// <summary>The edges between its blocks, by their labels.</summary>
    public Adjacency Edges(bool reversed = false) => new(LabelCount, ListEdges(), reversed);

    public List<(int From, int To)> ListEdges()
    {
        var edges = new List<(int, int)>(2 * Blocks.Count);
        void Add(BasicBlock block, BlockId next)
        {
            if (next.Exists)
                edges.Add((block.Id.Index, next.Index));
        }

        foreach (var block in Blocks)
        {
            foreach (ref readonly var instruction in block.Instructions)
                Add(block, instruction.Handler);
            Add(block, block.End.Otherwise);
            Add(block, block.End.Target);
        }

        return edges;
    }

    /// <summary>How often each register is set, counting the call that sets a parameter.</summary>
    public int[] CountDefinitions()
    {
        var counts = new int[RegisterCount];
        foreach (var parameter in Parameters)
            counts[parameter.Register.Index]++;
        foreach (var block in Blocks)
        {
            foreach (ref readonly var instruction in block.Instructions)
            {
                if (instruction.Result.Exists)
                    counts[instruction.Result.Index]++;
            }
        }

        return counts;
    }

    /// <summary>How often each register is read.</summary>
    public int[] CountUses()
    {
        var counts = new int[RegisterCount];
        foreach (var block in Blocks)
        {
            foreach (ref readonly var instruction in block.Instructions)
            {
                foreach (var operand in instruction.Operands)
                {
                    if (operand.IsRegister)
                        counts[operand.Index]++;
                }
            }
        }

        return counts;
    }

    /// <summary>Replaces each instruction by one other.</summary>
    public void Replace(Func<Instruction, Instruction> replace)
    {
        foreach (var block in Blocks)
        {
            foreach (ref var instruction in block.Instructions)
                instruction = replace(instruction);
        }
    }

    /// <summary>Writes the function again, with whatever the callback emits in the place of each instruction.</summary>
    /// <param name="rewrite">The callback.</param>
    /// <param name="prologue">Emits what goes before the first instruction.</param>
    public void Rewrite(Action<Builder, Instruction> rewrite, Action<Builder>? prologue = null)
    {
        var code = new Builder(this);
        foreach (var block in Blocks)
        {
            code.Start(block.Id);
            if (!block.Id.Exists)
                prologue?.Invoke(code);
            foreach (var instruction in block.Code)
            {
                code.Line = instruction.Line;
                rewrite(code, instruction);
            }
        }

        code.Finish();
    }
}

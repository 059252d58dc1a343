using System.Runtime.InteropServices;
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

    /// <summary>The name of each register, if it stands for a variable of the source.</summary>
    public List<string?> RegisterNames { get; } = [];

    public int LabelCount { get; private set; } = 1;

    public FunctionHints Hints { get; set; }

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
        RegisterNames.Add(variable);
        return new(ValueKind.Register, type, RegisterNames.Count - 1);
    }

    public BlockId NewLabel() => new(LabelCount++);

    public bool Contains(Predicate<Instruction> match) => Blocks.Exists(block => block.Code.Exists(match));

    /// <summary>The edges between its blocks, by their labels.</summary>
    public Adjacency Edges(bool reversed = false) =>
        new(LabelCount, [.. Blocks.SelectMany(block => block.Successors.Select(next => (block.Id.Index, next.Index)))], reversed);

    /// <summary>How often each register is set, counting the call that sets a parameter.</summary>
    public int[] CountDefinitions()
    {
        var counts = new int[RegisterNames.Count];
        foreach (var parameter in Parameters)
            counts[parameter.Register.Index]++;
        foreach (var block in Blocks)
        {
            foreach (ref readonly var instruction in CollectionsMarshal.AsSpan(block.Code))
            {
                if (instruction.Result.Exists)
                    counts[instruction.Result.Index]++;
            }
        }

        return counts;
    }

    /// <summary>Replaces each instruction by one other.</summary>
    public void Replace(Func<Instruction, Instruction> replace)
    {
        foreach (var block in Blocks)
        {
            foreach (ref var instruction in CollectionsMarshal.AsSpan(block.Code))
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

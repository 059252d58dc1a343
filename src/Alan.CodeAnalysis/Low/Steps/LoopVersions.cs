using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Loop versioning. If the test before a loop holds, a copy without the proved checks runs, which can be vectorised.
/// Otherwise the loop runs as it was, so a failing program fails at the same point, with the same output.
/// </summary>
/// <remarks><code>
///       jump.versioned %safe to top             branch.ne %safe, 0 to fast else top
///                                        fast:  ...
/// top:  check.below.proved %i, %n    →          jump to fast
///       ...                              top:   check.below %i, %n
///       jump to top                             ...
///                                               jump.seldom to top
/// </code></remarks>
internal sealed class LoopVersions
{
    private readonly Function _function;
    private readonly Adjacency _predecessors;
    private readonly Dictionary<BlockId, BasicBlock> _blocks;
    private readonly Dictionary<BlockId, int> _positions;
    private readonly int[] _definitions;
    private readonly int[] _uses;

    private LoopVersions(Function function)
    {
        _function = function;
        _predecessors = function.Edges(reversed: true);
        _blocks = function.Blocks.ToDictionary(block => block.Id);
        _positions = function.Blocks.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        _definitions = function.CountDefinitions();
        _uses = function.CountUses();
    }

    public static void Run(Module module)
    {
        foreach (var function in module.Functions.Where(function => function.Blocks.Exists(IsTest)))
        {
            var versions = new LoopVersions(function);
            BasicBlock[] WithVersions(BasicBlock block) => IsTest(block) ? [block, .. versions.Split(block)] : [block];
            function.Blocks = [.. function.Blocks.SelectMany(WithVersions)];
            function.Replace(instruction => instruction with { Marks = instruction.Marks & ~Marks.Proved });
        }
    }

    public static void MarkBackEdges(IEnumerable<BasicBlock> loop, BlockId header, Marks marks)
    {
        foreach (var latch in loop.Where(block => block.Successors.Contains(header)))
            latch.Code[^1] = latch.Code[^1] with { Marks = latch.Code[^1].Marks | marks };
    }

    private static bool IsTest(BasicBlock block) => block.Code[^1].Has(Marks.Versioned);

    private static List<Value> RegistersReadIn(IEnumerable<BasicBlock> blocks)
    {
        var registers = new List<Value>();
        foreach (var instruction in blocks.SelectMany(block => block.Code))
        {
            foreach (var operand in instruction.Operands)
            {
                if (operand.IsRegister)
                    registers.Add(operand);
            }
        }

        return registers;
    }

    // Without its check, an index that cannot wrap is best widened as the signed number that it is.
    private static Instruction Trusting(Instruction instruction)
    {
        if (!instruction.Has(Marks.Proved))
            return instruction;
        return instruction with { Marks = instruction.Op == Op.Offset ? Marks.Valid : Marks.NoWrap };
    }

    /// <summary>Makes a test choose between its loop and a fast copy, and returns the copy's blocks.</summary>
    private List<BasicBlock> Split(BasicBlock test)
    {
        var entry = test.Code[^1];
        var loop = LoopAfter(test);
        var labels = loop.ToDictionary(block => block.Id, _ => _function.NewLabel());
        var registers = PrivateRegistersOf(loop);
        Value Rename(Value value) => registers.GetValueOrDefault(value, value);

        var fast = loop.ConvertAll(block => new BasicBlock(labels[block.Id]));
        foreach (var (block, copy) in loop.Zip(fast))
        {
            foreach (var instruction in block.Code.Where(instruction => instruction.Op != Op.Check || !instruction.Has(Marks.Proved)))
            {
                var moved = instruction.WithOperands(Rename).WithLabels(label => labels.GetValueOrDefault(label, label));
                copy.Code.Add(Trusting(moved) with { Result = Rename(instruction.Result) });
            }
        }

        MarkBackEdges(loop, entry.Target, Marks.Seldom);
        MarkBackEdges(fast, labels[entry.Target], entry.Marks & Marks.Scalar);
        test.Code[^1] = entry with
        {
            Op = Op.Branch,
            Condition = Condition.Ne,
            B = Value.Int(0),
            Marks = Marks.Likely,
            Target = labels[entry.Target],
            Otherwise = entry.Target,
        };
        return fast;
    }

    /// <summary>The test is the only way in. So the loop is all that leads to its header without passing the test.</summary>
    private List<BasicBlock> LoopAfter(BasicBlock test)
    {
        var members = new HashSet<BlockId>();
        var pending = new Stack<BlockId>([test.Code[^1].Target]);
        while (pending.TryPop(out var block))
        {
            if (block == test.Id || !members.Add(block))
                continue;
            foreach (var predecessor in _predecessors[block.Index])
                pending.Push(new(predecessor));
        }

        return [.. members.OrderBy(block => _positions[block]).Select(block => _blocks[block])];
    }

    /// <summary>New registers for those that are set once and live in the loop alone, so that they are still set once.</summary>
    private Dictionary<Value, Value> PrivateRegistersOf(List<BasicBlock> loop)
    {
        var usesInside = RegistersReadIn(loop).CountBy(register => register).ToDictionary();
        bool IsPrivate(Value register) =>
            register.Exists && _definitions[register.Index] == 1 && usesInside.GetValueOrDefault(register) == _uses[register.Index];

        var results = loop.SelectMany(block => block.Code).Select(instruction => instruction.Result);
        return results.Where(IsPrivate).ToDictionary(register => register, register => _function.NewRegister(register.Type));
    }
}

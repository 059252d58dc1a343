using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Gives each <i>web</i> of a register, which is the definitions and uses that reach each other, a register of its own. So the
/// <c>i</c> of one loop need not share a place with that of the next.
/// </summary>
/// <remarks>
/// Each definition is a node, and so is a register's value at the start of a block. An edge between blocks unites two nodes.
/// </remarks>
internal sealed class Webs(Function function)
{
    private readonly int[] _definitions = function.CountDefinitions();

    /// <summary>A union-find forest.</summary>
    private readonly List<int> _parents = [];
    private readonly Dictionary<(int Block, int Register), int> _atStart = [];
    private readonly Dictionary<(int Block, int Register), int> _latest = [];

    /// <summary>The node of each mention of such a register, in the order of the code.</summary>
    private readonly Queue<int> _mentions = [];
    private readonly Dictionary<int, Value> _registerOfWeb = [];
    private readonly HashSet<Value> _taken = [];

    public static void Run(Function function)
    {
        var webs = new Webs(function);
        webs.Visit(webs.NoteUse, webs.NoteDefinition);
        if (!webs.TryUniteAcrossEdges())
            return;

        foreach (var (parameter, _) in function.Parameters)
            webs.RegisterOf(webs.NodeAtStart(0, parameter.Index), parameter);
        webs.Visit(webs.Rename, webs.Rename);
    }

    private bool MayHaveSeveral(Value value) => value.IsRegister && _definitions[value.Index] > 1;

    private void Visit(Func<BlockId, Value, Value> use, Func<BlockId, Value, Value> definition)
    {
        foreach (var block in function.Blocks)
        {
            Func<Value, Value> visitUse = operand => MayHaveSeveral(operand) ? use(block.Id, operand) : operand;
            foreach (ref var instruction in block.Instructions)
            {
                instruction = instruction.WithOperands(visitUse);
                if (MayHaveSeveral(instruction.Result))
                    instruction = instruction with { Result = definition(block.Id, instruction.Result) };
            }
        }
    }

    private Value NoteUse(BlockId block, Value register)
    {
        _mentions.Enqueue(LatestNode(block.Index, register.Index));
        return register;
    }

    private Value NoteDefinition(BlockId block, Value register)
    {
        _latest[(block.Index, register.Index)] = NewNode();
        return NoteUse(block, register);
    }

    private bool TryUniteAcrossEdges()
    {
        var liveness = new Liveness(function);
        foreach (var register in Enumerable.Range(0, _definitions.Length).Where(register => _definitions[register] > 1))
        {
            if (liveness.IsOverBudget)
                return false;
            foreach (var block in liveness.LiveIn(register))
            {
                foreach (var predecessor in liveness.PredecessorsOf(block))
                    Unite(LatestNode(predecessor, register), NodeAtStart(block.Index, register));
            }
        }

        return true;
    }

    private Value Rename(BlockId block, Value register) => RegisterOf(_mentions.Dequeue(), register);

    // A register's first web keeps it.
    private Value RegisterOf(int node, Value register)
    {
        ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(_registerOfWeb, Find(node), out var isKnown);
        if (isKnown)
            return own;

        var isFirst = _taken.Add(register);
        own = isFirst ? register : function.NewRegister(register.Type, function.RegisterNames.GetValueOrDefault(register.Index));
        return own;
    }

    private int LatestNode(int block, int register) =>
        _latest.TryGetValue((block, register), out var node) ? node : NodeAtStart(block, register);

    private int NodeAtStart(int block, int register)
    {
        ref var node = ref CollectionsMarshal.GetValueRefOrAddDefault(_atStart, (block, register), out var isKnown);
        if (!isKnown)
            node = NewNode();
        return node;
    }

    private int NewNode()
    {
        _parents.Add(_parents.Count);
        return _parents.Count - 1;
    }

    private void Unite(int first, int second) => _parents[Find(second)] = Find(first);

    private int Find(int node)
    {
        while (_parents[node] != node)
        {
            _parents[node] = _parents[_parents[node]];
            node = _parents[node];
        }

        return node;
    }
}

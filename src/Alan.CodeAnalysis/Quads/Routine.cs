using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>A routine as a control-flow graph of quads. Immutable.</summary>
public sealed class Routine
{
    /// <summary>The index of the block at which a call starts.</summary>
    internal const int EntryBlock = 0;

    private ControlFlowGraph? _graph;

    internal Routine(
        RoutineSymbol symbol,
        ImmutableArray<Variable> parameters,
        ImmutableArray<Variable> locals,
        ImmutableArray<Block> blocks,
        int line,
        int endLine)
    {
        Symbol = symbol;
        Parameters = parameters;
        Locals = locals;
        Blocks = blocks;
        Line = line;
        EndLine = endLine;
    }

    /// <summary>Its name and signature, by which calls refer to it.</summary>
    public RoutineSymbol Symbol { get; }

    /// <summary>The parameters, in order.</summary>
    public ImmutableArray<Variable> Parameters { get; }

    /// <summary>The variables of the source, without temporaries.</summary>
    public ImmutableArray<Variable> Locals { get; }

    /// <summary>The blocks, in the order of the listing. The first is the entry, to which nothing jumps.</summary>
    public ImmutableArray<Block> Blocks { get; }

    /// <summary>The edges between the blocks.</summary>
    public ControlFlowGraph Graph => _graph ??= new(Blocks);

    /// <summary>The quads of all blocks.</summary>
    public IEnumerable<Quad> Quads
    {
        get
        {
            foreach (var block in Blocks)
            {
                foreach (var quad in block.Quads)
                    yield return quad;
            }
        }
    }

    /// <summary>The number of quads.</summary>
    internal int Size => Blocks.Sum(block => block.Quads.Length);

    /// <summary>The bytes that a call needs for its arrays and its other variables, give or take the scalars.</summary>
    internal long VariableBytes
    {
        get
        {
            var copies = Parameters.Where(parameter => !parameter.IsReference);
            return Locals.Concat(copies).Concat(ArrayTemporaries()).Sum(variable => variable.Type.Size);
        }
    }

    internal int Line { get; }

    internal int EndLine { get; }

    /// <summary>The routine with other blocks.</summary>
    public Routine WithBlocks(IEnumerable<Block> blocks) => new(Symbol, Parameters, Locals, [.. blocks], Line, EndLine);

    /// <summary>
    /// The routine with each quad replaced, or removed where the callback gives null. The same instance if nothing changes.
    /// </summary>
    public Routine Rewrite(Func<Quad, Quad?> rewrite) => Rewrite((quad, _) => rewrite(quad));

    /// <summary>The routine's name.</summary>
    public override string ToString() => Symbol.Name;

    /// <summary>The routine with some quads replaced, or removed where the replacement is null.</summary>
    internal Routine Replace(Dictionary<QuadId, Quad?> replacements) =>
        replacements.Count == 0 ? this : Rewrite((quad, id) => replacements.GetValueOrDefault(id, quad));

    /// <summary>The callback also gets the quad's id.</summary>
    internal Routine Rewrite(Func<Quad, QuadId, Quad?> rewrite)
    {
        Block[]? changed = null;
        var kept = new List<Quad>();
        var number = 0;
        for (var index = 0; index < Blocks.Length; index++)
        {
            var isSame = true;
            kept.Clear();
            foreach (var quad in Blocks[index].Quads)
            {
                var rewritten = rewrite(quad, new QuadId(number++));
                isSame &= ReferenceEquals(rewritten, quad);
                if (rewritten is not null)
                    kept.Add(rewritten);
            }

            if (isSame)
                continue;

            changed ??= [.. Blocks];
            changed[index] = new Block([.. kept]);
        }

        return changed is null ? this : WithBlocks(changed);
    }

    /// <summary>For each block, whether control can reach it. That is far cheaper than the whole <see cref="Graph"/>.</summary>
    internal bool[] FindReachableBlocks()
    {
        var isReached = new bool[Blocks.Length];
        var pending = new Stack<int>();
        void Reach(int block)
        {
            if (block == Quad.NoBlock || isReached[block])
                return;
            isReached[block] = true;
            pending.Push(block);
        }

        Reach(EntryBlock);
        while (pending.TryPop(out var block))
        {
            Reach(Blocks[block].Handler);
            Reach(Blocks[block].Terminator.Target);
            Reach(Blocks[block].Terminator.Otherwise);
        }

        return isReached;
    }

    /// <summary>Every variable that the quads mention, in the order of first mention.</summary>
    internal HashSet<Variable> MentionedVariables()
    {
        var variables = new HashSet<Variable>();
        foreach (var quad in Quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (operand.Root is { } variable)
                    variables.Add(variable);
            }

            if (quad.Result is not null)
                variables.Add(quad.Result);
        }

        return variables;
    }

    private HashSet<Variable> ArrayTemporaries()
    {
        var arrays = new HashSet<Variable>();
        void Note(Variable? variable)
        {
            if (variable is { IsTemporary: true, Type.IsArray: true })
                arrays.Add(variable);
        }

        foreach (var block in Blocks)
        {
            foreach (var quad in block.Quads)
            {
                Note(quad.Result);
                foreach (var operand in quad.Operands)
                    Note(operand.Root);
            }
        }

        return arrays;
    }
}

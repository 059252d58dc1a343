using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Groups each reference with all that is passed to it, so that one name can stand for the same storage.</summary>
internal sealed class StorageClasses
{
    private readonly Dictionary<Variable, Variable> _parents = [];

    public StorageClasses(QuadProgram program, PointerRoots[] roots)
    {
        var addressed = new HashSet<Variable>();
        var hasUnknownPointer = false;
        foreach (var (index, routine) in program.Routines.Index())
        {
            foreach (var quad in routine.Quads)
            {
                addressed.UnionWith(quad.Operands.OfType<Address>().Select(address => address.Variable));
                foreach (var (pointer, parameter) in PointersUsedBy(quad, program))
                {
                    hasUnknownPointer |= roots[index][pointer] == Aliases.Pointed;
                    if (parameter is not null)
                        Unite(parameter, roots[index][pointer]);
                }
            }
        }

        foreach (var variable in addressed.Where(_ => hasUnknownPointer))
            Unite(variable, Aliases.Pointed);
    }

    public Variable this[Variable name]
    {
        get
        {
            var leader = name;
            while (_parents.TryGetValue(leader, out var parent))
                leader = parent;
            if (leader != name)
                _parents[name] = leader;
            return leader;
        }
    }

    /// <summary>The addresses that a quad goes through, each with the reference that it is passed to, if it is.</summary>
    private static IEnumerable<(Operand Pointer, Variable? Parameter)> PointersUsedBy(Quad quad, QuadProgram program)
    {
        if (quad.Opcode is Opcode.Load or Opcode.Store)
            return [(quad.Left, null)];
        if (!quad.CallsProgramRoutine)
            return [];
        var arguments = quad.Operands.Zip(program[quad.Callee].Parameters);
        return arguments.Where(pair => pair.Second.IsReference).Select(pair => (pair.First, (Variable?)pair.Second));
    }

    private void Unite(Variable first, Variable second)
    {
        if (this[first] != this[second])
            _parents[this[first]] = this[second];
    }
}

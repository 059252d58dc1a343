using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>For the pointers of one routine, the variable that each points into.</summary>
internal sealed class PointerRoots
{
    private readonly Dictionary<Variable, Variable> _roots = [];

    public PointerRoots(Routine routine)
    {
        var traceable = FindTraceablePointers(routine);
        if (traceable.Count == 0)
            return;

        // In this order a pointer is set before those that are computed from it.
        foreach (var block in routine.Graph.ReversePostorder)
        {
            foreach (var quad in routine.Blocks[block].Quads)
            {
                if (quad is { Opcode: Opcode.Element or Opcode.Copy, Result: { } pointer } && traceable.Contains(pointer))
                    _roots[pointer] = this[quad.Left];
            }
        }
    }

    /// <summary>The variable that a pointer points into, as <see cref="Aliases"/> names it.</summary>
    public Variable this[Operand pointer] => pointer switch
    {
        Address { Variable.Kind: VariableKind.Literal } => Aliases.Literals,
        Address address => address.Variable,
        Variable variable when _roots.TryGetValue(variable, out var root) => root,
        _ => Aliases.Pointed,
    };

    // Only a temporary that is set in one place, and cannot be set through its address, always points into one variable.
    private static HashSet<Variable> FindTraceablePointers(Routine routine)
    {
        var pointers = new HashSet<Variable>();
        var untraceable = new HashSet<Variable>();
        foreach (var quad in routine.Quads)
        {
            if (quad.Result is { IsTemporary: true, Type.Kind: TypeKind.Pointer } pointer)
            {
                var isFirstDefinition = pointers.Add(pointer);
                if (!isFirstDefinition)
                    untraceable.Add(pointer);
            }

            foreach (var operand in quad.Operands)
            {
                if (operand is Address { Variable.IsTemporary: true } address)
                    untraceable.Add(address.Variable);
            }
        }

        pointers.ExceptWith(untraceable);
        return pointers;
    }
}

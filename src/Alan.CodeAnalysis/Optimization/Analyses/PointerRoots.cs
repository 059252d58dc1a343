using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>For the pointers of one routine, the variable that each points into.</summary>
internal sealed class PointerRoots
{
    private readonly Dictionary<Variable, Variable> _roots = [];

    public PointerRoots(Routine routine)
    {
        // Only a temporary that is set in one place, and cannot be set through its address, always points into one variable.
        HashSet<Variable> seen = [], unsure = [];
        foreach (var quad in routine.Quads)
        {
            if (quad.Result is { IsTemporary: true, Type.Kind: TypeKind.Pointer } pointer && !seen.Add(pointer))
                unsure.Add(pointer);
            foreach (var operand in quad.Operands)
            {
                if (operand is Address { Variable.IsTemporary: true } address)
                    unsure.Add(address.Variable);
            }
        }

        foreach (var block in seen.Count == 0 ? [] : routine.Graph.ReversePostorder)
        {
            foreach (var quad in routine.Blocks[block].Quads)
            {
                if (quad is { Opcode: Opcode.Element or Opcode.Copy, Result: { } pointer } && seen.Contains(pointer)
                    && !unsure.Contains(pointer))
                    _roots[pointer] = this[quad.Left];
            }
        }
    }

    /// <summary>The variable that a pointer points into, as <see cref="Aliases"/> names it.</summary>
    public Variable this[Operand pointer] => pointer switch
    {
        Address { Variable.Kind: VariableKind.Literal } => Aliases.Literals,
        Address address => address.Variable,
        _ => pointer is Variable variable && _roots.TryGetValue(variable, out var root) ? root : Aliases.Pointed,
    };
}

using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Simplifies single quads whose result does not depend on the value of some operand. Reals have hardly any such
/// identities, because of NaN and the sign of zero, so they are left alone.
/// </summary>
internal sealed class AlgebraicIdentities : RoutinePass
{
    public override string Name => "algebra";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis) => routine.Rewrite(Simplify);

    private static Quad? Simplify(Quad quad) => quad switch
    {
        { Opcode: Opcode.Copy } when quad.Left == quad.Result => null,
        { Opcode: Opcode.Load, Left: Address address } => quad.AsCopyOf(address.Variable),
        { Opcode: Opcode.Store, Left: Address address } => new(Opcode.Copy, address.Variable, [quad.Right], quad.Line),
        { Opcode: Opcode.CheckPointer, Left: Address } => null,
        { Opcode: Opcode.Branch, Left: Variable { Type.Kind: not TypeKind.Real } } when quad.Left == quad.Right =>
            Quad.JumpTo(quad.Relation.Holds(0, 0) ? quad.Target : quad.Otherwise, quad.Line),
        { Opcode: >= Opcode.Add and <= Opcode.Or, Operands.Length: 2, Result.Type.IsInteger: true }
            when Identity(quad) is { } value =>
            quad.AsCopyOf(value),
        _ => quad,
    };

    private static Operand? Identity(Quad quad)
    {
        var (x, y, type) = (quad.Left, quad.Right, quad.Result!.Type);
        return (quad.Opcode, (x as Constant)?.Integer, (y as Constant)?.Integer) switch
        {
            (Opcode.Add or Opcode.Subtract, _, 0) or (Opcode.Multiply or Opcode.Divide, _, 1) => x,
            (Opcode.Add, 0, _) or (Opcode.Multiply, 1, _) => y,
            (Opcode.Multiply or Opcode.And, 0, _) or (Opcode.Multiply or Opcode.And, _, 0) or (Opcode.Remainder, _, 1 or -1) =>
                Constant.Zero(type),
            (Opcode.Subtract, null, null) when x == y => Constant.Zero(type),
            (Opcode.Or, > 0, _) or (Opcode.Or, _, > 0) => Constant.Of(type, 1),

            // A byte that is true need not be 1, so these hold only for truth values.
            (Opcode.And or Opcode.Or, _, not null) when type.Kind == TypeKind.Bool => x,
            (Opcode.And or Opcode.Or, not null, _) when type.Kind == TypeKind.Bool => y,
            _ => null,
        };
    }
}

using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Simplifies single quads whose result does not depend on the value of some operand. Reals have hardly any such
/// identities, because of NaN and the sign of zero, so they are left alone.
/// </summary>
/// <remarks><code>
/// a = x * 1                  a = x
/// b = x - x          →       b = 0
/// c = load &amp;x                c = x
/// </code></remarks>
internal sealed class AlgebraicIdentities : RoutinePass
{
    public override string Name => "algebra";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis) => routine.Rewrite(Simplify);

    private static Quad? Simplify(Quad quad) => quad.Opcode switch
    {
        Opcode.Copy when quad.Left == quad.Result => null,
        Opcode.CheckPointer when quad.Left is Address => null,
        Opcode.Load when quad.Left is Address address => quad.AsCopyOf(address.Variable),
        Opcode.Store when quad.Left is Address address => Quad.Copy(address.Variable, quad.Right, quad.Line),
        Opcode.Branch when ComparesWithItself(quad) => quad.AsJump(holds: quad.Relation.Holds(0, 0)),
        _ => KnownResult(quad) is { } value ? quad.AsCopyOf(value) : quad,
    };

    private static bool ComparesWithItself(Quad branch) =>
        branch.Left is Variable { Type.Kind: not TypeKind.Real } && branch.Left == branch.Right;

    /// <summary>The operand or constant that a binary operation on integers always gives; null if there is none.</summary>
    private static Operand? KnownResult(Quad quad)
    {
        if (quad is not { Operands: [var x, var y], Result.Type: { IsInteger: true } type })
            return null;

        return (quad.Opcode, (x as Constant)?.Integer, (y as Constant)?.Integer) switch
        {
            (Opcode.Add or Opcode.Subtract, _, 0) => x,
            (Opcode.Add, 0, _) => y,
            (Opcode.Subtract, null, null) when x == y => Constant.Zero(type),

            (Opcode.Multiply or Opcode.Divide, _, 1) => x,
            (Opcode.Multiply, 1, _) => y,
            (Opcode.Multiply, 0, _) or (Opcode.Multiply, _, 0) => Constant.Zero(type),
            (Opcode.Remainder, _, 1 or -1) => Constant.Zero(type),

            (Opcode.And, 0, _) or (Opcode.And, _, 0) => Constant.Zero(type),
            (Opcode.Or, > 0, _) or (Opcode.Or, _, > 0) => Constant.Of(type, 1),

            // `x and true`, `x or false`. A byte that is true need not be 1, so these hold only for truth values.
            (Opcode.And or Opcode.Or, _, not null) when type.Kind == TypeKind.Bool => x,
            (Opcode.And or Opcode.Or, not null, _) when type.Kind == TypeKind.Bool => y,
            _ => null,
        };
    }
}

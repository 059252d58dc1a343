using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Removes the index and divisor checks that ranges prove needless, and marks the arithmetic that cannot wrap.</summary>
/// <remarks><code>
///        branch i &lt; 10, body, exit                  where i starts at 0, and a has 10 elements
/// body:  p = element.checked &amp;a, i          →      p = element &amp;a, i
///        i = add i, 1                              i = add.nowrap i, 1
/// </code></remarks>
internal sealed class NeedlessChecks : RoutinePass
{
    public override string Name => "checks";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        if (!routine.Quads.Any(quad => quad.IsChecked || quad.MayWrap))
            return routine;

        var ssa = analysis.GetSsa(routine);
        var ranges = new RangeAnalysis(ssa);
        return routine.Rewrite((quad, id) => ssa.IsReachable(id) ? Relax(quad, ranges.OperandsOf(id)) : quad);
    }

    private static Quad Relax(Quad quad, (Interval Left, Interval Right) operands)
    {
        if (quad.IsChecked && CannotFail(quad, operands.Right))
            return quad.WithoutCheck();
        if (quad.MayWrap && Interval.AnyInt.Contains(Interval.Apply(quad.Opcode, operands.Left, operands.Right)))
            return quad with { NeverWraps = true };
        return quad;
    }

    private static bool CannotFail(Quad quad, Interval right)
    {
        if (quad.Opcode == Opcode.Element)
            return IsValidIndex(quad, right);
        return quad.IsDivision && IsNonzero(quad.Right, right);
    }

    private static bool IsValidIndex(Quad element, Interval index)
    {
        // No array is empty, so its first element is there whatever its length.
        var array = element.Left.Type.Element!;
        return array.IsOpenArray ? index == Interval.Exactly(array.FirstIndex) : RangeAnalysis.IndicesOf(element).Contains(index);
    }

    private static bool IsNonzero(Operand divisor, Interval range)
    {
        if (divisor is Constant { Type.Kind: TypeKind.Real } constant)
            return constant.Real != 0;
        return divisor.Type.IsInteger && !range.Contains(0);
    }
}

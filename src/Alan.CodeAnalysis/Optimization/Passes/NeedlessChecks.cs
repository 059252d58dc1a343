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

    public static Quad Relax(Quad quad, QuadId id, RangeAnalysis ranges)
    {
        if (quad.IsChecked && CannotFail(quad, id, ranges))
            return quad.WithoutCheck();
        if (quad.MayWrap && Interval.AnyInt.Contains(Interval.Apply(quad.Opcode, ranges.OperandOf(id, 0), ranges.OperandOf(id, 1))))
            return quad with { NeverWraps = true };
        return quad;
    }

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        if (!routine.Quads.Any(quad => quad.IsChecked || quad.MayWrap))
            return routine;

        var ranges = new RangeAnalysis(analysis.GetSsa(routine));
        return routine.Rewrite((quad, id) => ranges.Reaches(id) ? Relax(quad, id, ranges) : quad);
    }

    private static bool CannotFail(Quad quad, QuadId id, RangeAnalysis ranges)
    {
        if (quad.Opcode == Opcode.Element)
            return ranges.IsValidIndex(quad, ranges.OperandOf(id, 1));
        return quad.IsDivision && IsNonzero(quad.Right, ranges.OperandOf(id, 1));
    }

    private static bool IsNonzero(Operand divisor, Interval range)
    {
        if (divisor is Constant { Type.Kind: TypeKind.Real } constant)
            return constant.Real != 0;
        return divisor.Type.IsInteger && !range.Contains(0);
    }
}

using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Removes the index and divisor checks that ranges prove needless, and marks the arithmetic that cannot wrap.</summary>
internal sealed class NeedlessChecks : RoutinePass
{
    public override string Name => "checks";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        if (!routine.Quads.Any(quad => quad.IsChecked || quad.MayWrap))
            return routine;

        var ssa = analysis.GetSsa(routine);
        var ranges = new RangeAnalysis(ssa);
        return routine.Rewrite((quad, number) =>
        {
            var (left, right) = ranges.OperandsOf(number);
            return !routine.Graph.IsReachable(ssa.BlockOf[number]) ? quad
                : quad.IsChecked && CannotFail(quad, right) ? quad.WithoutCheck()
                : quad.MayWrap && Interval.AnyInt.Contains(Interval.Apply(quad.Opcode, left, right))
                    ? quad with { NeverWraps = true }
                : quad;
        });
    }

    private static bool CannotFail(Quad quad, Interval right) => quad switch
    {
        // No array is empty, so its first element is there whatever its length.
        { Opcode: Opcode.Element, Left.Type.Element: { IsOpenArray: true } array } =>
            right == new Interval(array.FirstIndex, array.FirstIndex),
        { Opcode: Opcode.Element } => RangeAnalysis.IndicesOf(quad).Contains(right),
        { IsDivision: true, Right: Constant { Type.Kind: TypeKind.Real } divisor } => divisor.Real != 0,
        _ => quad.IsDivision && quad.Right.Type.IsInteger && !right.Contains(0),
    };
}

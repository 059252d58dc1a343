using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Does as <see cref="NeedlessChecks"/> with what <see cref="ProgramRanges"/> knows, and marks the divisions that have no sign to
/// care for. It is for back ends, since it takes the program's own calls to be all that there are.
/// </summary>
/// <remarks><code>
/// routine slot(key) {                                    where every call passes a key from 0 to 1000
///     at = rem key, 64                   →               at = rem.unsigned key, 64
///     p = element.checked &amp;table, at                     p = element &amp;table, at
/// </code></remarks>
internal sealed class WholeProgramRanges : Pass
{
    public override string Name => "ranges";

    public override QuadProgram Run(QuadProgram program, ProgramAnalysis analysis)
    {
        if (ProgramRanges.Find(program, analysis) is not { } found)
            return program;

        Routine Rewrite(Routine routine, RangeAnalysis? ranges) =>
            ranges is null ? routine : routine.Rewrite((quad, id) => Relax(quad, id, ranges));
        return program.WithRoutines(program.Routines.Zip(found, Rewrite));
    }

    private static Quad Relax(Quad quad, QuadId id, RangeAnalysis ranges)
    {
        if (!ranges.Reaches(id))
            return quad;

        var relaxed = NeedlessChecks.Relax(quad, id, ranges);
        var isSignedDivision = quad is { IsDivision: true, IsUnsigned: false, Left.Type.Kind: TypeKind.Int };
        var hasNoSign = isSignedDivision && ranges.OperandOf(id, 0).Low >= 0 && ranges.OperandOf(id, 1).Low >= 0;
        return hasNoSign ? relaxed with { IsUnsigned = true } : relaxed;
    }
}

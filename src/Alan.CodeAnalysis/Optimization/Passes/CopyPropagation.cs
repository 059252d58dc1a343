using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// After <c>x = y</c>, reads <c>y</c> for <c>x</c> wherever neither has changed since. The copy is then often dead.
/// </summary>
internal sealed class CopyPropagation : RoutinePass
{
    public override string Name => "copies";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var ssa = analysis.GetSsa(routine);
        var sources = new (Operand? Operand, int Value)[ssa.Values.Count];
        var replacements = new Dictionary<int, Quad>();
        foreach (var number in ssa.Walk(out var current))
        {
            var quad = ssa.Quads[number];
            var (operands, copied) = (quad.Operands, SsaForm.None);
            for (var i = 0; i < operands.Length; i++)
            {
                copied = ssa.OperandsOf(number)[i];
                if (copied != SsaForm.None && sources[copied] is ({ } source, var value)
                    && (source is Address || current[ssa.Values[value].Slot] == value))
                    (operands, copied) = (operands.SetItem(i, source), value);
            }

            if (operands != quad.Operands)
                replacements[number] = quad with { Operands = operands };
            if (quad.Opcode == Opcode.Copy && ssa.ResultOf(number) is not SsaForm.None and var result
                && IsBetter(ssa, operands[0], copied, quad.Result!))
                sources[result] = (operands[0], copied);
        }

        return replacements.Count == 0 ? routine : routine.Rewrite((quad, number) => replacements.GetValueOrDefault(number, quad));
    }

    // A name from the source is not given up for a temporary, nor a private variable for one that lives in memory.
    private static bool IsBetter(SsaForm ssa, Operand source, int value, Variable target) => source switch
    {
        Address => true,
        Variable variable when value != SsaForm.None && variable != target =>
            target.IsTemporary || !variable.IsTemporary && ssa.Tracked.IsPrivate(ssa.Values[value].Slot),
        _ => false,
    };
}

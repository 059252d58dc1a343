using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Keeps a variable that lives in memory in a temporary instead, where loops use it enough to pay for storing it before
/// each call that may look at it and loading it after each that may change it. It is for back ends with a register
/// allocator of their own; it would only clutter a listing.
/// </summary>
internal sealed class VariablePromotion : RoutinePass
{
    public override string Name => "promotion";

    /// <summary>How often a block is guessed to run.</summary>
    public static double WeightOf(LoopNest loops, int block) => Math.Pow(8, Math.Min(loops.LoopOf(block)?.Depth ?? 0, 6));

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        if (analysis.Effects.IsProtected(routine.Symbol) || routine.Blocks.Any(block => block.Handler != Quad.NoBlock))
            return routine;

        var ssa = analysis.GetSsa(routine);
        var (promoted, written) = Choose(ssa, analysis.GetLoops(routine));
        if (promoted == 0)
            return routine;

        var copies = new Dictionary<Operand, Variable>();
        foreach (var slot in new Bits(promoted))
            copies[ssa.Tracked.Variables[slot]] = Variable.CreateTemporary(routine.Symbol, ssa.Tracked.Variables[slot].Type);

        return routine.WithBlocks(routine.Blocks.Select((_, block) =>
        {
            var quads = new List<Quad>();
            void Transfer(ulong slots, bool stores, int line, Variable? except = null)
            {
                foreach (var slot in new Bits(slots & promoted))
                {
                    if (ssa.Tracked.Variables[slot] is var variable && variable != except)
                        quads.Add(stores
                            ? new(Opcode.Copy, variable, [copies[variable]], line)
                            : new(Opcode.Copy, copies[variable], [variable], line));
                }
            }

            Transfer(block == 0 ? promoted : 0, stores: false, routine.Line);
            for (var (number, end) = ssa.QuadsOf(block); number < end; number++)
            {
                var (quad, changes) = (ssa.Quads[number], ssa.TouchedBy(number, writes: true));
                Transfer((ssa.TouchedBy(number, writes: false) | changes) & written, stores: true, quad.Line);
                quads.Add(quad with
                {
                    Result = quad.Result is null ? null : copies.GetValueOrDefault(quad.Result, quad.Result),
                    Operands = [.. quad.Operands.Select(operand => copies.GetValueOrDefault(operand) ?? operand)],
                });
                Transfer(changes, stores: false, quad.Line, except: quad.Result);
            }

            return new Block([.. quads]);
        }));
    }

    // The slots that gain, and those that the routine itself writes. One that has another name here is left alone.
    private static (ulong Promoted, ulong Written) Choose(SsaForm ssa, LoopNest loops)
    {
        var (gain, stores) = (new double[64], new double[64]);
        var (candidates, written) = (0UL, 0UL);
        for (var number = 0; number < ssa.Quads.Length; number++)
        {
            var weight = WeightOf(loops, ssa.BlockOf[number]);
            foreach (var slot in (int[])[ssa.ResultSlotOf(number), .. ssa.OperandSlotsOf(number)])
            {
                if (slot < 0 || ssa.Tracked.IsPrivate(slot)
                    || ssa.Tracked.Variables[slot] is { IsTemporary: true } or { Type.IsArray: true })
                    continue;
                gain[slot] += weight;
                candidates |= 1UL << slot;
                written |= slot == ssa.ResultSlotOf(number) ? 1UL << slot : 0;
            }

            foreach (var slot in new Bits(ssa.TouchedBy(number, writes: true)))
                gain[slot] -= weight;
            foreach (var slot in new Bits(ssa.TouchedBy(number, writes: true) | ssa.TouchedBy(number, writes: false)))
                stores[slot] += weight;
        }

        var promoted = 0UL;
        foreach (var slot in new Bits(candidates))
            promoted |= gain[slot] - ((written >> slot & 1) == 0 ? 0 : stores[slot]) > 2 && !ssa.Tracked.HasOtherNames(slot) ? 1UL << slot : 0;
        return (promoted, written);
    }
}

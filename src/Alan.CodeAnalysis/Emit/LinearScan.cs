using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit;

/// <summary>
/// Linear-scan register allocation, after Poletto and Sarkar, for any target. Each private variable, and the address
/// in each reference parameter, has one interval of the listing; it gets one register for all of it, or is spilled.
/// </summary>
internal static class LinearScan
{
    /// <summary>The register of each variable that gets one.</summary>
    /// <param name="routine">The routine.</param>
    /// <param name="analysis">What is known about its program.</param>
    /// <param name="registers">The target's registers.</param>
    /// <param name="destroysRegisters">Whether the target's code for a quad destroys the caller-saved registers.</param>
    public static Dictionary<Variable, int> Allocate(
        Routine routine,
        ProgramAnalysis analysis,
        RegisterFile registers,
        Func<Quad, bool> destroysRegisters)
    {
        var (intervals, calls) = FindIntervals(routine, analysis, destroysRegisters);
        var holders = new LiveInterval?[registers.CallerSaved + registers.CalleeSaved];
        var assigned = new Dictionary<Variable, int>();
        foreach (var interval in intervals.OrderBy(interval => interval.Start))
        {
            // Operands are read at even positions and results written at odd ones, so this is a call strictly inside.
            var next = calls.BinarySearch(interval.Start) is var found && found < 0 ? ~found : found;
            var spansCall = next < calls.Count && calls[next] < interval.End;

            var best = -1;
            for (var register = spansCall ? registers.CallerSaved : 0; register < holders.Length; register++)
            {
                if (holders[register] is not { } holder || holder.End < interval.Start)
                {
                    (best, holders[register]) = (register, null);
                    break;
                }

                if (holder.Weight < (best < 0 ? interval : holders[best]!).Weight)
                    best = register;
            }

            // With none free, whichever is used least goes to memory.
            if (best < 0)
                continue;
            if (holders[best] is { } evicted)
                assigned.Remove(evicted.Variable);
            (holders[best], assigned[interval.Variable]) = (interval, best);
        }

        return assigned;
    }

    private static (
        IEnumerable<LiveInterval> Intervals,
        List<int> Calls) FindIntervals(Routine routine, ProgramAnalysis analysis, Func<Quad, bool> destroysRegisters)
    {
        var (ssa, loops, aliases) = (analysis.GetSsa(routine), analysis.GetLoops(routine), analysis.Effects.Aliases);
        var (intervals, calls) = (new Dictionary<Variable, LiveInterval>(), new List<int>());
        bool IsCandidate(Variable variable) =>
            variable.Owner == routine.Symbol
                && (variable.IsReference ? !aliases.IsCaptured(variable) : aliases.IsPrivate(variable));
        void Extend(Variable? variable, int position, double weight = 0)
        {
            if (variable is not null && IsCandidate(variable))
                (CollectionsMarshal.GetValueRefOrAddDefault(intervals, variable, out _) ??= new(variable))
                    .Include(position, weight);
        }

        var liveness = new Liveness(ssa, aliases.IsPrivate);
        foreach (var block in routine.Graph.ReversePostorder)
        {
            var (quads, weight) = (ssa.Quads.In(block), VariablePromotion.WeightOf(loops, block));
            foreach (var variable in liveness.LiveIn(block))
                Extend(variable, 2 * quads.First - 1);
            foreach (var variable in liveness.LiveOut(block))
                Extend(variable, 2 * quads.Last + 1);
            foreach (var number in quads)
            {
                foreach (var operand in ssa.Quads[number].Operands)
                    Extend(operand.Root, 2 * number, weight);
                Extend(ssa.Quads[number].Result, 2 * number + 1, weight);
                if (destroysRegisters(ssa.Quads[number]))
                    calls.Add(2 * number);
            }
        }

        // Parameters arrive before the first quad. Liveness is about values, not addresses, so a reference stays to the end.
        foreach (var parameter in routine.Parameters.Where(intervals.ContainsKey))
        {
            Extend(parameter, -1);
            Extend(parameter, parameter.IsReference ? 2 * ssa.Quads.Count : -1);
        }

        calls.Sort();
        return (intervals.Values, calls);
    }

    private sealed class LiveInterval(Variable variable)
    {
        public Variable Variable => variable;

        public int Start { get; private set; } = int.MaxValue;

        public int End { get; private set; } = int.MinValue;

        /// <summary>How often it is guessed to be used, which is what spilling it would cost.</summary>
        public double Weight { get; private set; }

        public void Include(int position, double weight) =>
            (Start, End, Weight) = (Math.Min(Start, position), Math.Max(End, position), Weight + weight);
    }
}

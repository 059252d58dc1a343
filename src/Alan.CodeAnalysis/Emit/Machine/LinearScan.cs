using System.Collections.Immutable;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>
/// Linear-scan register allocation, after Poletto and Sarkar, for any processor. Each interval gets one register for all of
/// its length, or is spilled. With none free, whichever is used least goes to memory.
/// </summary>
internal sealed class LinearScan(RegisterClass kind, RegisterFile file)
{
    /// <summary>The latest interval that each of the processor's registers was given to.</summary>
    private readonly Dictionary<int, LiveInterval> _holders = [];

    /// <summary>The processor's register for each of the function's that gets one.</summary>
    public static Dictionary<Value, MachineRegister> Allocate(List<LiveInterval> intervals, CallingConvention convention)
    {
        var assigned = new Dictionary<Value, MachineRegister>();
        foreach (var group in intervals.GroupBy(interval => CallingConvention.ClassOf(interval.Register.Type)))
            new LinearScan(group.Key, convention.FileOf(group.Key)).Scan(group, assigned);
        return assigned;
    }

    private void Scan(IEnumerable<LiveInterval> intervals, Dictionary<Value, MachineRegister> assigned)
    {
        // A caller-saved register costs nothing to use, so those are tried first.
        ImmutableArray<int> all = [.. file.CallerSaved, .. file.CalleeSaved];
        foreach (var interval in intervals.OrderBy(interval => interval.Start))
        {
            if (Choose(interval, interval.SpansCall ? file.CalleeSaved : all) is not { } number)
                continue;
            if (HolderDuring(number, interval) is { } evicted)
                assigned.Remove(evicted.Register);
            _holders[number] = interval;
            assigned[interval.Register] = new(kind, number);
        }
    }

    private LiveInterval? HolderDuring(int number, LiveInterval interval) =>
        _holders.TryGetValue(number, out var holder) && holder.End >= interval.Start ? holder : null;

    /// <summary>A free register, or else that of the lightest interval; null if that is this one.</summary>
    private int? Choose(LiveInterval interval, ImmutableArray<int> candidates)
    {
        int? best = null;
        var lightest = interval.Weight;
        foreach (var number in candidates)
        {
            if (HolderDuring(number, interval) is not { } holder)
                return number;
            if (holder.Weight >= lightest)
                continue;
            best = number;
            lightest = holder.Weight;
        }

        return best;
    }
}

using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>
/// Priority-based register allocation, for any processor. The most used interval chooses first, and takes a register that is
/// free in all of its ranges, so others can use the holes between them. One that finds none is spilled.
/// </summary>
internal sealed class RegisterAllocator(LiveIntervals intervals, Preferences preferences, MachineRegister?[] assigned)
{
    /// <summary>The uses that a register must serve to be worth its saving and restoring, and the stack that those take.</summary>
    private const int CostOfSaving = 4;

    /// <summary>The processor's register for each of the function's; null for one that is spilled, or needs no place.</summary>
    public static MachineRegister?[] Allocate(LiveIntervals intervals, Preferences preferences, CallingConvention convention)
    {
        var assigned = new MachineRegister?[intervals.RegisterCount];
        var allocator = new RegisterAllocator(intervals, preferences, assigned);
        allocator.Allocate(RegisterClass.Integer, convention.Integers);
        allocator.Allocate(RegisterClass.Real, convention.Reals);
        return assigned;
    }

    private static bool Has(uint set, int number) => (set >> number & 1) != 0;

    private void Allocate(RegisterClass kind, RegisterFile file)
    {
        var queue = InOrderOfPriority(kind);
        if (queue.Count == 0)
            return;

        using var occupancy = new Occupancy(intervals.PositionCount);
        var unsaved = file.CalleeSavedSet;
        foreach (var (_, register) in queue)
        {
            var interval = intervals[register];
            var free = interval.SpansCall ? file.CalleeSavedSet : file.AllocatableSet;
            if (interval.Weight < CostOfSaving)
                free &= ~unsaved;
            for (var place = interval.FirstRange; place != 0 && free != 0; place = intervals.RangeAt(place).Next)
                free &= ~occupancy.TakenDuring(intervals.RangeAt(place));
            if (free == 0)
                continue;

            var number = Choose(register, free, file);
            assigned[register] = new(kind, number);
            unsaved &= ~(1u << number);
            for (var place = interval.FirstRange; place != 0; place = intervals.RangeAt(place).Next)
                occupancy.Take(intervals.RangeAt(place), number);
        }
    }

    private List<(float NegatedWeight, int Register)> InOrderOfPriority(RegisterClass kind)
    {
        var queue = new List<(float, int)>(capacity: kind == RegisterClass.Integer ? intervals.RegisterCount : 0);
        for (var register = 0; register < intervals.RegisterCount; register++)
        {
            var interval = intervals[register];
            if (interval.Type != LowType.None && CallingConvention.ClassOf(interval.Type) == kind)
                queue.Add((-interval.Weight, register));
        }

        queue.Sort();
        return queue;
    }

    private byte Choose(int register, uint free, RegisterFile file)
    {
        if (preferences.PartnerOf(register) is { } partner && assigned[partner] is { } shared && Has(free, shared.Number))
            return shared.Number;
        if (preferences.ArgumentRegisterOf(register) is { } argument && Has(free, argument))
            return (byte)argument;

        var choice = 0;
        while (!Has(free, file.Allocatable[choice]))
            choice++;
        return file.Allocatable[choice];
    }
}

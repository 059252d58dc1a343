namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>Why some rounds of a <see cref="Nest"/>'s outer loop can run side by side, as the lanes of a vector.</summary>
/// <param name="Nest">The loops.</param>
/// <param name="Steps">What a round adds to each counter of the outer loop.</param>
/// <param name="Strides">How far each value moves from one lane to the next.</param>
/// <param name="Late">The values outside the inner loop that wait for the trial, as <see cref="Speculation"/> says.</param>
/// <param name="Lanes">How many rounds run at once.</param>
internal sealed record JamPlan(Nest Nest, Dictionary<Value, long?> Steps, Strides Strides, HashSet<Value> Late, int Lanes)
{
    private const int MaximumLanes = 8;

    /// <summary>Null if they cannot, or if the inner loop would not then read neighbouring cells.</summary>
    public static JamPlan? For(Nest nest, FunctionAnalysis analysis)
    {
        var accesses = new Accesses(analysis, nest.Code);
        var sums = new Sums(nest.Code, accesses);
        if (sums.StepsOf(nest.After.Results) is not { } steps)
            return null;

        var across = StridesAcrossLanes(nest, accesses, steps);
        var along = new Strides(nest.Code, accesses, nest.Carried.ToDictionary(carried => carried.Register, _ => (long?)null));
        bool IsContiguous(Instruction access) => across[access.A] == VectorSize.SizeOf(access);

        // So no lane sees another's stores.
        bool AreOfOwnCell(Instruction store, Instruction other) =>
            IsContiguous(store) && along[store.A] == 0 && sums.DistanceBetween(store.A, other.A) == 0;
        var areIndependent = accesses.Conflicts.All(pair => AreOfOwnCell(pair.Store, pair.Other));

        var test = nest.Inner.Code.Find(StraightLine.IsGuard);
        var endTogether = across[test.A] == 0 && across[test.B] == 0;
        var varying = nest.Inner.Code.FindAll(instruction => instruction.Op.AccessesCell() && across[instruction.A] != 0);
        var gains = varying.TrueForAll(IsContiguous) && varying.Exists(access => along[access.A] != 0);
        if (!areIndependent || !endTogether || !gains)
            return null;

        var inner = nest.Inner.Code.Select(instruction => instruction.Result).Concat(nest.Carried.Select(carried => carried.Register));
        var late = Speculation.FindLate([.. nest.Before.Code, .. nest.After.Code], instruction => !accesses.IsPure(instruction), inner);
        return late is null ? null : new(nest, steps, across, late, Math.Min(VectorSize.LanesFor(varying), MaximumLanes));
    }

    // A carried value is taken to keep the stride that it starts with, until a round shows otherwise.
    private static Strides StridesAcrossLanes(Nest nest, Accesses accesses, Dictionary<Value, long?> steps)
    {
        var inputs = new Dictionary<Value, long?>(steps);
        var atEntry = new Strides(nest.Before.Code, accesses, inputs);
        foreach (var carried in nest.Carried)
            inputs[carried.Register] = atEntry[carried.First];

        while (true)
        {
            var strides = new Strides(nest.Code, accesses, inputs);
            bool Changes(CarriedValue carried) => inputs[carried.Register] is { } guess && strides[carried.Next] != guess;
            if (nest.Carried.Find(Changes) is not { } changing)
                return strides;
            inputs[changing.Register] = null;
        }
    }
}

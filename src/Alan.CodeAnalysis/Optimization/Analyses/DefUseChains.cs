using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Follows a definition to its uses, through the phis and the clobbers that it may survive.</summary>
internal static class DefUseChains
{
    /// <summary>The quads that may name the value that a quad gives its result, in the order of the routine.</summary>
    public static ImmutableArray<Quad> UsesOf(SsaForm ssa, QuadId definition)
    {
        var result = ssa.ResultOf(definition);
        if (!result.Exists)
            return [.. ssa.Routine.Quads.Where(quad => quad.Operands.Contains(ssa.Quads[definition].Result!))];

        var clobbersOf = GroupClobbersByPrevious(ssa);
        var users = new HashSet<QuadId>();
        var seen = new HashSet<ValueId>();
        var pending = new Stack<ValueId>([result]);
        while (pending.TryPop(out var value))
        {
            var isNew = seen.Add(value);
            if (!isNew)
                continue;

            foreach (var user in ssa.QuadsReading(value))
                users.Add(user);
            foreach (var input in ssa.InputsReading(value))
                pending.Push(ssa.PhiInputs[input].Phi);
            foreach (var clobber in clobbersOf[value])
                pending.Push(new ValueId(clobber));
        }

        return [.. users.OrderBy(user => user.Index).Select(user => ssa.Quads[user])];
    }

    private static Adjacency GroupClobbersByPrevious(SsaForm ssa)
    {
        var clobbers = new List<(int Previous, int Clobber)>();
        foreach (var value in ssa.Values)
        {
            if (ssa[value].Kind == ValueKind.Clobber)
                clobbers.Add((ssa[value].Previous, value));
        }

        return new Adjacency(ssa.ValueCount, clobbers);
    }
}

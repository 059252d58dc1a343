using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The loads of a routine that the NTUA notation, which has no load, shows as operands.</summary>
/// <remarks>
/// That is exact if the value has one use, and nothing is stored between the load and the use.
/// <code>
/// $2 = load $1
/// $3 = $2 + 1        →        +, [$1], 1, $3
/// </code>
/// </remarks>
internal sealed class FoldedLoads
{
    /// <summary>The load and its one use.</summary>
    private const int MentionsIfUsedOnce = 2;

    /// <summary>For the result of each folded load, the address that it reads.</summary>
    private readonly Dictionary<Variable, Operand> _addresses = [];

    public FoldedLoads(Routine routine)
    {
        var mentions = CountMentionsOfLoaded(routine);
        if (mentions.Count == 0)
            return;

        var awaitingUse = new Dictionary<Operand, Quad>();
        foreach (var quad in routine.Quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (awaitingUse.Count > 0 && awaitingUse.Remove(operand, out var load))
                    _addresses.Add(load.Result!, load.Left);
            }

            if (MayChangeMemory(quad))
                awaitingUse = awaitingUse.Emptied();
            else if (quad.Opcode == Opcode.Load && mentions[quad.Result!] == MentionsIfUsedOnce)
                awaitingUse.Add(quad.Result!, quad);
        }
    }

    public bool Contains(Quad quad) => quad.Opcode == Opcode.Load && _addresses.ContainsKey(quad.Result!);

    /// <summary>The address to show in the place of a temporary; null if it is not the result of a folded load.</summary>
    public Operand? AddressOf(Variable temporary) => _addresses.GetValueOrDefault(temporary);

    private static bool MayChangeMemory(Quad quad) => quad.Opcode.HasEffect() || quad.Result is { IsTemporary: false };

    /// <summary>For each result of a load, how often the routine mentions it.</summary>
    private static Dictionary<Variable, int> CountMentionsOfLoaded(Routine routine)
    {
        var mentions = new Dictionary<Variable, int>();
        foreach (var quad in routine.Quads)
        {
            if (quad.Opcode == Opcode.Load)
                mentions[quad.Result!] = 0;
        }

        void Count(Operand? operand)
        {
            if (operand is Variable { IsTemporary: true } temporary && mentions.TryGetValue(temporary, out var count))
                mentions[temporary] = count + 1;
        }

        foreach (var quad in mentions.Count > 0 ? routine.Quads : [])
        {
            Count(quad.Result);
            foreach (var operand in quad.Operands)
                Count(operand);
        }

        return mentions;
    }
}

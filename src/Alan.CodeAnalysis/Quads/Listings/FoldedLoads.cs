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
        var mentions = CountMentionsOfTemporaries(routine);
        var awaitingUse = new Dictionary<Operand, Quad>();
        foreach (var quad in routine.Quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (awaitingUse.Remove(operand, out var load))
                    _addresses.Add(load.Result!, load.Left);
            }

            if (MayChangeMemory(quad))
            {
                // Clearing would cost as much as the dictionary's greatest size, each time.
                if (awaitingUse.Count > 0)
                    awaitingUse = [];
            }
            else if (quad.Opcode == Opcode.Load && mentions[quad.Result!] == MentionsIfUsedOnce)
            {
                awaitingUse.Add(quad.Result!, quad);
            }
        }
    }

    public bool Contains(Quad quad) => quad.Opcode == Opcode.Load && _addresses.ContainsKey(quad.Result!);

    /// <summary>The address to show in the place of a temporary; null if it is not the result of a folded load.</summary>
    public Operand? AddressOf(Variable temporary) => _addresses.GetValueOrDefault(temporary);

    private static bool MayChangeMemory(Quad quad) => quad.Opcode.HasEffect() || quad.Result is { IsTemporary: false };

    private static Dictionary<Variable, int> CountMentionsOfTemporaries(Routine routine)
    {
        var mentioned = routine.Quads.SelectMany(quad => quad.Operands.Append(quad.Result)).OfType<Variable>();
        return mentioned.Where(variable => variable.IsTemporary).CountBy(variable => variable).ToDictionary();
    }
}

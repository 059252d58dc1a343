using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Reverse copy propagation: computes a value straight into its variable.</summary>
/// <remarks><code>
/// $1 = a + b         →       x = a + b
/// x = $1
/// </code></remarks>
internal sealed class TemporaryFolding : RoutinePass
{
    public override string Name => "temporaries";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        Quad[] quads = [.. routine.Quads];
        var useCounts = CountUsesOfTemporaries(quads);
        var isFoldedAway = false;
        return routine.Rewrite((quad, id) =>
        {
            if (isFoldedAway)
            {
                isFoldedAway = false;
                return null;
            }

            if (quad.Result is not { IsTemporary: true, Type.IsArray: false } temporary)
                return quad;

            // A quad with a result does not end its block, so the next one is in the same.
            var next = quads[id.Index + 1];
            isFoldedAway = next.Opcode == Opcode.Copy && next.Left == temporary && useCounts[temporary] == 1;
            return isFoldedAway ? quad with { Result = next.Result } : quad;
        });
    }

    private static Dictionary<Variable, int> CountUsesOfTemporaries(Quad[] quads)
    {
        var counts = new Dictionary<Variable, int>();
        foreach (var quad in quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (operand.Root is { IsTemporary: true } temporary)
                    CollectionsMarshal.GetValueRefOrAddDefault(counts, temporary, out _)++;
            }
        }

        return counts;
    }
}

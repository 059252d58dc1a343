using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Computes a value straight into its variable: <c>$1 = a + b; x = $1</c> becomes <c>x = a + b</c>.</summary>
internal sealed class TemporaryFolding : RoutinePass
{
    public override string Name => "temporaries";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var mentions = new Dictionary<Variable, int>();
        Quad[] quads = [.. routine.Quads];
        foreach (var quad in quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (operand.Root is { IsTemporary: true } temporary)
                    CollectionsMarshal.GetValueRefOrAddDefault(mentions, temporary, out _)++;
            }
        }

        // A quad with a result is never the last, and the one after it is in the same block.
        bool Folds(int number) => number >= 0 && quads[number].Result is { IsTemporary: true, Type.IsArray: false } temporary
            && quads[number + 1] is { Opcode: Opcode.Copy } copy && copy.Left == temporary && mentions[temporary] == 1;

        var folded = -1;
        return routine.Rewrite((quad, number) =>
        {
            if (number == folded)
                return null;
            if (!Folds(number))
                return quad;
            folded = number + 1;
            return quad with { Result = quads[folded].Result };
        });
    }
}

using System.Globalization;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>
/// Tidies optimised MIPS code by looking at the last few lines as each is added. It relies on one fact: a value put
/// in $t8 or $t9 is read once, by the quad that put it there.
/// </summary>
internal static class Peephole
{
    public static void Run(List<MipsLine> code, CancellationToken cancellationToken)
    {
        var kept = new List<MipsLine>(code.Count);
        foreach (var line in code)
        {
            cancellationToken.ThrowIfCancellationRequested();
            kept.Add(line);
            while (Match(CollectionsMarshal.AsSpan(kept)) is var (length, replacement))
            {
                kept.RemoveRange(kept.Count - length, length);
                kept.AddRange(replacement);
            }
        }

        code.Clear();
        code.AddRange(kept);
    }

    // How many lines at the end to replace, and by what.
    private static (int Length, MipsLine[] Replacement)? Match(ReadOnlySpan<MipsLine> code) => code switch
    {
        // Doing nothing.
        [.., ("move", [var to, var from])] when to == from => (1, []),
        [.., ("addiu", [var to, var from, "0"])] => (1, [new("move", to, from)]),
        [.., ("j", [var target]), var label] when label.Marks(target) => (2, [label]),

        // A branch around a jump is the opposite branch. The code that fails is far away, so its jumps stay.
        [.., { Relation: { } relation, Operands: [var x, var y, ['R', ..] target] }, ("j", [var other]), var label] when label.Marks(target) =>
            (3, [MipsLine.Branch(relation.Negated(), x, y, other), label]),

        // A value goes straight to where it is wanted.
        [.., ("li" or "la" or "lw" or "move" or "addu" or "addiu" or "subu" or "mul" or "sll" or "mflo", ["$t8", .. var rest]) first, ("move", [var to, "$t8"])] =>
            (2, [new(first.Mnemonic, [to, .. rest])]),

        // A word that was just stored is still in its register.
        [.., ("sw", [not ("$t8" or "$t9") and var value, var place]) store, ("lw", [var to, var same])] when place == same => (2, [store, new("move", to, value)]),

        // Constants that fit the instruction.
        [.., ("li", ["$t9", var text]), (var operation, [var to, var x, "$t9"])] when long.Parse(text, CultureInfo.InvariantCulture) is var number => operation switch
        {
            "addu" when MipsProgram.IsShort(number) => (2, [new("addiu", to, x, text)]),
            "subu" when MipsProgram.IsShort(-number) => (2, [new("addiu", to, x, MipsProgram.Number(-number))]),
            "mul" when long.IsPow2(number) => (2, [new("sll", to, x, MipsProgram.Number(long.Log2(number)))]),
            _ => null,
        },
        _ => null,
    };
}

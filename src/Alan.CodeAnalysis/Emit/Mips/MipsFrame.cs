using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>
/// Where the optimised MIPS code keeps one routine's variables: in registers, in static words if the routine is
/// not recursive, or else in its frame. From $sp up, a frame has the arguments past the fourth for its calls,
/// its variables, and the registers that it saves.
/// </summary>
internal sealed class MipsFrame
{
    public const int RegisterArguments = 4;

    private static readonly RegisterFile File = new(CallerSaved: 8, CalleeSaved: 8);

    public MipsFrame(QuadProgram program, int index, ProgramAnalysis analysis)
    {
        var routine = program.Routines[index];
        Registers = LinearScan.Allocate(routine, analysis, File, quad => quad.Callee is { IsLibrary: false })
            .ToDictionary(
                pair => pair.Key,
                pair => pair.Value < File.CallerSaved ? $"$t{pair.Value}" : $"$s{pair.Value - File.CallerSaved}");

        var mentioned = routine.MentionedVariables();
        Size = 4 * routine.Quads.Max(quad => quad.Opcode == Opcode.Call
            ? Math.Max(quad.Operands.Length - RegisterArguments, 0)
            : 0);
        foreach (var variable in IoanninaNotation.SlotsOf(routine)
            .Where(v => !Registers.ContainsKey(v) && (mentioned.Contains(v) || analysis.Effects.Aliases.IsCaptured(v))))
        {
            if (program.Calls.IsRecursive(index))
                (Offsets[variable], Size) = (Size, Size + 4);
            else
                Statics[variable] = $"v{index}_{Statics.Count}";
        }

        // Routines are not values, so nested ones always mean the latest frame, which is kept in a static word.
        Display = Offsets.Keys.Any(analysis.Effects.Aliases.IsCaptured) ? $"frame{index}" : null;
        var calls = routine.Quads.Any(quad => quad.Callee is { } callee && callee.Builtin != Builtin.WriteLine);
        Saved = routine == program.Main
            ? []
            : [.. Registers.Values.Where(register => register[1] == 's').Distinct().Order(StringComparer.Ordinal),
                .. calls ? ["$ra"] : (string[])[]];
        SavedAt = Size;
        Size += 4 * (Saved.Length + (Display is null ? 0 : 1));
    }

    /// <summary>For a reference parameter, this and the two below give where its address is.</summary>
    public Dictionary<Variable, string> Registers { get; }

    public Dictionary<Variable, string> Statics { get; } = [];

    public Dictionary<Variable, int> Offsets { get; } = [];

    public string? Display { get; }

    /// <summary>The registers that it must restore, from <see cref="SavedAt"/> up. The old display comes after them.</summary>
    public string[] Saved { get; }

    public int SavedAt { get; }

    public int Size { get; }
}

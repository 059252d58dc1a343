using System.Text;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>A program's globals, and the tables that <c>Runtime/program.h</c> asks for, as a section for each symbol.</summary>
internal static class ProgramData
{
    private const int CacheLine = 64;

    /// <param name="module">The program.</param>
    /// <param name="symbols">Its symbols.</param>
    /// <param name="functions">The code of each of its functions.</param>
    public static IEnumerable<(int Symbol, Section Section)> Of(Module module, ProgramSymbols symbols, Section[] functions)
    {
        foreach (var (error, message) in module.Messages.Index())
            yield return (symbols.OfMessage(error), new(SectionKind.Constants, alignment: 1, Encoding.UTF8.GetBytes(message + '\0'), []));

        yield return (ProgramSymbols.Messages, MessageTable(module, symbols));
        yield return (ProgramSymbols.Routines, RoutineTable(module, symbols, functions));
        foreach (var global in GlobalsOf(module, symbols))
            yield return global;
    }

    public static IEnumerable<(int Symbol, Section Section)> GlobalsOf(Module module, ProgramSymbols symbols)
    {
        foreach (var (index, global) in module.Globals.Index())
        {
            if (!global.IsImported)
                yield return (symbols.OfGlobal(index), SectionOf(global, module.Machine));
        }
    }

    private static Section SectionOf(Global global, MachineTraits machine)
    {
        // A string starts with its length.
        if (global.Contents is { } contents)
            return new(global.IsConstant ? SectionKind.Constants : SectionKind.Data, alignment: sizeof(int), contents, []);

        var size = global.Storage.SizeOn(machine);
        return Section.OfZeros(size, alignment: size >= CacheLine ? CacheLine : global.Storage.Cell.SizeOn(machine));
    }

    private static Section MessageTable(Module module, ProgramSymbols symbols)
    {
        var table = new WordTable(wordsInRow: 1);
        for (var error = 0; error < module.Messages.Count; error++)
            table.AddAddress(symbols.OfMessage(error));
        return table.ToSection(SectionKind.Constants);
    }

    // Each row is a `struct routine`, whose last field the runtime counts in. A null ends them.
    private static Section RoutineTable(Module module, ProgramSymbols symbols, Section[] functions)
    {
        var table = new WordTable(wordsInRow: 5);
        foreach (var (index, function) in module.Functions.Index())
        {
            table.AddAddress(symbols.OfFunction(index));
            table.AddAddress(symbols.OfFunction(index), addend: (int)functions[index].Size - 1);
            table.Add(function.Blame.Line);
            table.Add(function.Blame.Rank);
            table.Add(0);
        }

        table.Add(0);
        return table.ToSection(SectionKind.Data);
    }
}

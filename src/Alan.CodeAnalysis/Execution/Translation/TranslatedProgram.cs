namespace Alan.CodeAnalysis.Execution;

/// <summary>A program as the interpreter runs it, so that no name or type is looked at on the way.</summary>
/// <param name="Layout">Where its variables and constants live.</param>
/// <param name="Code">The instructions. The first calls the main routine, and the second halts.</param>
/// <param name="RoutinesByEntry">For each instruction at which a routine starts, that routine's place in the program.</param>
internal sealed record TranslatedProgram(MemoryLayout Layout, List<Instruction> Code, Dictionary<int, int> RoutinesByEntry);

using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A program as the interpreter runs it, so that no name or type is looked at on the way. No run changes it.</summary>
/// <param name="Quads">What it was made of.</param>
/// <param name="Layout">Where its variables and constants live.</param>
/// <param name="Code">The instructions. The first calls the main routine, and the second halts.</param>
/// <param name="RoutinesByEntry">For each instruction at which a routine starts, that routine's place in the program.</param>
/// <param name="Gates">The ways in for a host.</param>
/// <param name="Stops">For a stepper, the instructions at which quads start; else empty.</param>
internal sealed record TranslatedProgram(
    QuadProgram Quads,
    MemoryLayout Layout,
    List<Instruction> Code,
    Dictionary<int, int> RoutinesByEntry,
    List<Gate> Gates,
    Dictionary<int, Stop> Stops);

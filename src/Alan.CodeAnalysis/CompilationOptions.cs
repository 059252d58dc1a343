using System.Collections.Immutable;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Optimization;

namespace Alan.CodeAnalysis;

/// <summary>How a program is compiled.</summary>
public sealed record CompilationOptions
{
    /// <summary>Whether to optimise the quads, and then the machine code.</summary>
    public bool Optimize { get; init; }

    /// <summary>What optimises the quads when <see cref="Optimize"/> is on.</summary>
    public Optimizer Optimizer { get; init; } = new();

    /// <summary>
    /// Whether to leave out the checks of indices and divisors, except those that a <c>try</c> can catch. A program that would
    /// fail one then has no defined result.
    /// </summary>
    public bool Unchecked { get; init; }

    /// <summary>Whether to refuse what a language's definition allows only outside its strict mode.</summary>
    public bool Strict { get; init; }

    /// <summary>Whether SimpLanPlus refuses a program that might read a variable before it is assigned. On by default.</summary>
    public bool CheckInitialization { get; init; } = true;

    /// <summary>Whether every warning is an error.</summary>
    public bool WarningsAsErrors { get; init; }

    /// <summary>
    /// Routines that the program can call as it does the library's. One takes the place of a library routine of its name.
    /// Only the interpreter can run a program that calls one.
    /// </summary>
    public ImmutableArray<HostRoutine> HostRoutines { get; init; } = [];

    /// <summary>Who makes machine code.</summary>
    public NativeBackend Backend { get; init; }

    /// <summary>The system that machine code is for.</summary>
    public NativeTarget NativeTarget { get; init; }

    /// <summary>Whether machine code carries DWARF, for a debugger. Only LLVM writes that.</summary>
    public bool DebugInfo { get; init; }

    /// <summary>
    /// The processor whose instructions machine code may use, or <c>native</c> for this one. Null gives portable code.
    /// </summary>
    public string? Cpu { get; init; }

    /// <summary>Receives a line for the libLLVM in use, for each pass with its time, and for each external command.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>
    /// Whether the files of the external commands are left in their temporary folder, so that the commands in
    /// <see cref="Log"/> can be run again.
    /// </summary>
    public bool KeepTemporaryFiles { get; init; }

    internal BackendChoice Choice => new(Backend, NativeTarget, GainsFromLlvm: Optimize || DebugInfo || Cpu is not null);
}

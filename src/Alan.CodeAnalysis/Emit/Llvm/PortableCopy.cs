using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Low.Loops;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// A second copy of a whole program, which the runtime starts on a processor without AVX2, so that LLVM's may use it. The direct
/// back end makes this one, in a small part of the time that LLVM would take. The two share nothing but the runtime.
/// </summary>
internal sealed class PortableCopy
{
    /// <summary>What the other copy may assume. The runtime tests for all of it.</summary>
    public const string UsualProcessor = "x86-64-v3";

    private const string Prefix = "portable.";
    private const string EntryPoint = "alan_portable_main";

    /// <summary>Each copy has its own variables. Those of the one that does not run take no memory, but do take addresses.</summary>
    private const long MaximumBytes = 512 << 20;

    private readonly Module _module;
    private readonly X64Writer _writer;

    public PortableCopy(BackendInput input)
    {
        // Whoever watches the passes and steps has seen them once.
        var optimizer = input.Options.Optimizer! with { AfterPass = null };
        input = input with { Options = input.Options with { Optimizer = optimizer, AfterStep = null } };
        _module = input.Lower(X64Writer.Traits);
        _writer = new(input, _module, Prefix);
    }

    /// <summary>What a stack overflow says in each function, by its label.</summary>
    public IEnumerable<(string Label, OverflowBlame Blame)> Blames =>
        _module.Functions.Select(function => (Prefix + function.Name, function.Blame));

    public static bool IsWorthwhile(Module module, BackendInput input)
    {
        if (input is not { Cpu: null, Options: { Optimize: true, Debug: not DebugLevel.Full } } || !Linker.IsFreestanding(input))
            return false;

        var storages = module.Slots.Select(slot => slot.Storage).Concat(module.Globals.Select(global => global.Storage));
        return storages.Sum(storage => storage.SizeOn(module.Machine)) <= MaximumBytes && module.Functions.Exists(VectorLoops.AreIn);
    }

    public string ToAssembly()
    {
        var entryPoint = $"\t.text\n\t.globl\t{EntryPoint}\n{EntryPoint}:\tjmp\t{Prefix}{_module.Main.Name}\n";
        var functions = _module.Functions.Select((function, index) => _writer.Print(index) + RoutineTable.EndOf(Prefix + function.Name));
        return entryPoint + string.Concat(functions) + _writer.PrintGlobals(new LinuxX64());
    }
}

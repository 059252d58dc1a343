using System.Collections.Immutable;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Emit.Risc;

namespace Alan.CodeAnalysis;

/// <summary>A kind of code that programs can be compiled to. Unlike <see cref="Target"/>, it lets a tool learn of new ones.</summary>
public sealed class CodeTarget
{
    private CodeTarget(Backend backend, ImmutableArray<Language> languages, Target? target = null)
    {
        Backend = backend;
        Languages = languages;
        Target = target;
    }

    /// <summary>All targets, each after any that it is made from.</summary>
    public static ImmutableArray<CodeTarget> All { get; } =
    [
        new(new LowBackend(), Language.All),
        new(new Emit.Llvm.LlvmBackend(), Language.All, CodeAnalysis.Target.Llvm),
        new(new AssemblyBackend(), Language.All, CodeAnalysis.Target.Assembly),
        new(new Emit.C.CBackend(), Language.All),
        new(new RiscBackend(new Emit.Mips.MipsMachine()), [Language.Cimple], CodeAnalysis.Target.Mips),
        new(new RiscBackend(new Emit.RiscV.RiscVMachine()), [Language.Cimple]),
        new(new Emit.Svm.SvmBackend(), [Language.SimpLanPlus], CodeAnalysis.Target.Svm),
    ];

    /// <summary>What <c>alanc emit</c> calls it, such as <c>mips</c>.</summary>
    public string Name => Backend.Name;

    /// <summary>The languages whose programs it takes.</summary>
    public ImmutableArray<Language> Languages { get; }

    /// <summary>The words of a command that runs such code, once the name of its file is added; empty if there is none.</summary>
    public ImmutableArray<string> SimulatorCommand => Backend.Simulator;

    internal Backend Backend { get; }

    /// <summary>Its member of the enum, if it has one.</summary>
    internal Target? Target { get; }

    /// <summary>The target with a name; null if there is none.</summary>
    public static CodeTarget? FromName(string name) => All.FirstOrDefault(target => target.Name == name);

    /// <summary>What a program printed, given the standard output of <see cref="SimulatorCommand"/>.</summary>
    public string GetProgramOutput(string simulatorOutput) => Backend.ProgramOutput(simulatorOutput);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal static IEnumerable<CodeTarget> Of(Language language) => All.Where(target => target.Languages.Contains(language));
}

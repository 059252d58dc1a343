using Alan.CodeAnalysis.Emit.C;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Makes an executable of LLVM's assembly and the runtime, with the system's tools.</summary>
internal static class Linker
{
    /// <summary>
    /// Whether the runtime that was compiled with this library serves, so that <c>as</c> and <c>ld</c> are enough.
    /// </summary>
    public static bool IsFreestanding(BackendInput input) =>
        input.Triple is null && CCompiler.Named is null && Platform.For(NativeTarget.ThisMachine) is LinuxX64;

    public static byte[] Link(string assembly, BackendInput input)
    {
        using var folder = new ToolFolder(input);
        var program = folder["program"];
        folder.Write("program.s", assembly);
        if (!IsFreestanding(input))
        {
            foreach (var name in RuntimeSources.Names)
                folder.Write(name, RuntimeSources.Read(name));
            var runtime = folder[RuntimeSources.Root];
            folder.Run(CCompiler.Tool, ["-O2", "-ffp-contract=off", "-pthread", "-o", program, runtime, program + ".s", "-lm"]);
            return File.ReadAllBytes(program);
        }

        var platform = new LinuxX64();

        // Our own linker is far quicker, but it drops debug information, and is no command that could be run again.
        folder.Run(new("as", Advice.ForBinutils), ["-o", program + ".o", program + ".s"]);
        if (input.Options.Debug != DebugLevel.Full && !input.KeepsFiles)
            return platform.Link(ElfReader.Read(File.ReadAllBytes(program + ".o")));

        folder.Write(platform.RuntimeObject, RuntimeSources.Read(platform.RuntimeObject));
        string[] objects = [folder[platform.RuntimeObject], program + ".o"];
        folder.Run(new("ld", Advice.ForBinutils), ["-static", "-z", "noexecstack", "-o", program, .. objects]);
        return File.ReadAllBytes(program);
    }
}

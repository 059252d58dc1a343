using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>Makes machine code with the system's C compiler. It goes through assembly, so that the listing is the code that runs.</summary>
internal static class CCompiler
{
    /// <summary>The one that the user named; null if there is none.</summary>
    public static string? Named => Environment.GetEnvironmentVariable("ALAN_CC") is { Length: > 0 } name ? name : null;

    public static Tool Tool => new(Named ?? (OperatingSystem.IsWindows() ? "gcc" : "cc"), Advice.ForCCompiler);

    public static string Translate(BackendInput input)
    {
        var source = new CBackend().Write(input);
        using var folder = new ToolFolder(input);
        folder.Write("program.c", source);

        string[] debug = input.Options.Debug == DebugLevel.Full ? ["-g"] : [];
        var level = input.Options.Optimize ? "-O2" : "-O0";
        folder.Run(Tool, [level, .. debug, "-w", "-pthread", "-S", "-o", folder["program.s"], folder["program.c"]]);
        return AssemblyText.InCourseForm(File.ReadAllText(folder["program.s"]));
    }

    public static byte[] Link(string assembly, BackendInput input)
    {
        using var folder = new ToolFolder(input);
        folder.Write("program.s", assembly);
        var program = folder[OperatingSystem.IsWindows() ? "program.exe" : "program"];
        folder.Run(Tool, ["-pthread", "-o", program, folder["program.s"], "-lm"]);
        return File.ReadAllBytes(program);
    }
}

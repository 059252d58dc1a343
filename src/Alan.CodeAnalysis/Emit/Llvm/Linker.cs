using System.Diagnostics;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Makes an executable of assembly and the runtime, with the system's tools.</summary>
internal static class Linker
{
    private const string RuntimeObject = "Alan.Runtime.o", RuntimeSource = "Alan.Runtime.c";

    /// <summary>
    /// Whether the runtime that was compiled with this library serves, so that <c>as</c> and <c>ld</c> are enough.
    /// </summary>
    public static bool IsFreestanding =>
        Compiler is null && OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64
        && typeof(Linker).Assembly.GetManifestResourceInfo(RuntimeObject) is not null;

    private static string? Compiler => Environment.GetEnvironmentVariable("ALAN_CC") is { Length: > 0 } name ? name : null;

    /// <summary>
    /// The tools work in a folder of their own, on names of ours, so no path of the user's is ever on a command line.
    /// </summary>
    public static byte[] Link(string assembly, Action<string>? log, CancellationToken cancellationToken)
    {
        var folder = CreateScratchFolder();
        try
        {
            var runtime = IsFreestanding ? RuntimeObject : RuntimeSource;
            File.WriteAllText(Path.Join(folder, "program.s"), assembly);
            using (var resource = typeof(Linker).Assembly.GetManifestResourceStream(runtime)!)
            using (var file = File.Create(Path.Join(folder, runtime)))
                resource.CopyTo(file);

            string[][] commands = IsFreestanding
                ? [["as", "-o", "program.o", "program.s"],
                    ["ld", "-static", "-z", "noexecstack", "-o", "program", runtime, "program.o"]]
                : [[Compiler ?? "cc", "-O2", "-ffp-contract=off", "-pthread", "-o", "program", runtime, "program.s"]];
            foreach (var command in commands)
                Run(command, folder, log, cancellationToken);
            return File.ReadAllBytes(Path.Join(folder, "program"));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string CreateScratchFolder()
    {
        try
        {
            return Directory.CreateTempSubdirectory("alanc-").FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new ToolchainException($"no temporary folder can be made in {Printable.Escape(Path.GetTempPath())}; name another in TMPDIR");
        }
    }

    private static void Run(string[] command, string folder, Action<string>? log, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        log?.Invoke($"run: {string.Join(' ', command)}");
        var missing = new ToolchainException($"cannot run {Printable.Quote(command[0])}; install {(IsFreestanding ? "an assembler and a linker (on Debian: apt-get install binutils)" : "a C compiler (on Debian: apt-get install gcc), or name one in ALAN_CC")}");
        Process process;
        try
        {
            process = Process.Start(new ProcessStartInfo(
                Find(command[0]) ?? throw missing,
                command[1..])
            { WorkingDirectory = folder, RedirectStandardError = true })!;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            throw missing;
        }

        using (process)
        using (cancellationToken.Register(() => process.Kill(entireProcessTree: true)))
        {
            var complaints = process.StandardError.ReadToEnd();
            process.WaitForExit();
            cancellationToken.ThrowIfCancellationRequested();
            if (process.ExitCode != 0)
                throw new ToolchainException($"{Printable.Quote(command[0])} failed: {Printable.Escape(complaints.Trim().ReplaceLineEndings("; "))}");
        }
    }

    // .NET would look in the current folder first, where a submission could have left a program called `ld`.
    private static string? Find(string tool) => tool.Contains('/')
        ? Path.GetFullPath(tool)
        : (Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin").Split(Path.PathSeparator).Where(Path.IsPathRooted)
            .Select(folder => Path.Join(folder, tool)).FirstOrDefault(File.Exists);
}

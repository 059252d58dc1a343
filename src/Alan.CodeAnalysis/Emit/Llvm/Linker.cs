using System.Diagnostics;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Makes an executable of assembly and the runtime, with the system's tools.</summary>
internal static class Linker
{
    private const string RuntimeObject = LinuxX64.RuntimeObject;
    private const string RuntimeSource = "Alan.Runtime.c";

    /// <summary>The folder of the files that the runtime's source includes. Their resources are named by their paths.</summary>
    private const string RuntimeParts = "Runtime/";

    /// <summary>
    /// Whether the runtime that was compiled with this library serves, so that <c>as</c> and <c>ld</c> are enough.
    /// </summary>
    public static bool IsFreestanding => Compiler is null && Platform.Current is LinuxX64;

    /// <summary>The C compiler that the user named; null if there is none.</summary>
    public static string? Compiler => Environment.GetEnvironmentVariable("ALAN_CC") is { Length: > 0 } name ? name : null;

    /// <summary>
    /// The tools work in a folder of their own, on names of ours, so no path of the user's is ever on a command line.
    /// </summary>
    public static byte[] Link(
        string assembly, bool hasDebugInfo, bool keepsFiles, Action<string>? log, CancellationToken cancellationToken)
    {
        var folder = CreateScratchFolder();
        try
        {
            var program = Path.Join(folder, "program");
            void RunTool(params string[] command) => Run(command, folder, log, cancellationToken);
            WriteInputs(folder, program + ".s", assembly);
            if (!IsFreestanding)
            {
                var runtime = Path.Join(folder, RuntimeSource);
                RunTool(Compiler ?? "cc", "-O2", "-ffp-contract=off", "-pthread", "-o", program, runtime, program + ".s");
                return File.ReadAllBytes(program);
            }

            // Our own linker is far quicker, but it drops debug information, and is no command that could be run again.
            RunTool("as", "-o", program + ".o", program + ".s");
            if (!hasDebugInfo && !keepsFiles)
                return Platform.Require().Link(ElfReader.Read(File.ReadAllBytes(program + ".o")));

            RunTool("ld", "-static", "-z", "noexecstack", "-o", program, Path.Join(folder, RuntimeObject), program + ".o");
            return File.ReadAllBytes(program);
        }
        finally
        {
            if (keepsFiles && !cancellationToken.IsCancellationRequested)
                log?.Invoke($"the files of these commands are kept in {folder}");
            else
                Directory.Delete(folder, recursive: true);
        }
    }

    private static string CreateScratchFolder()
    {
        try
        {
            return FilePaths.Resolve(Directory.CreateTempSubdirectory("alanc-").FullName);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            var parent = Printable.Escape(Path.GetTempPath());
            throw new ToolchainException($"no temporary folder can be made in {parent}; name another in TMPDIR");
        }
    }

    private static void WriteInputs(string folder, string assemblyPath, string assembly)
    {
        try
        {
            File.WriteAllText(assemblyPath, assembly);
            foreach (var name in RuntimeFiles())
                Extract(name, Path.Join(folder, name));
        }
        catch (Exception exception) when (exception is IOException or ArgumentOutOfRangeException)
        {
            throw new ToolchainException(FileErrors.CannotWrite($"a temporary file in {Path.GetTempPath()}", exception).Message);
        }
    }

    private static IEnumerable<string> RuntimeFiles()
    {
        if (IsFreestanding)
            return [RuntimeObject];

        var resources = typeof(Linker).Assembly.GetManifestResourceNames();
        return resources.Where(name => name == RuntimeSource || name.StartsWith(RuntimeParts, StringComparison.Ordinal));
    }

    private static void Extract(string resourceName, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var resource = typeof(Linker).Assembly.GetManifestResourceStream(resourceName)!;
        using var file = File.Create(path);
        resource.CopyTo(file);
    }

    private static void Run(string[] command, string folder, Action<string>? log, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        log?.Invoke($"run: {string.Join(' ', command.Select(ForShell))}");
        using var process = Start(command, folder);
        using var killer = cancellationToken.Register(() => process.Kill(entireProcessTree: true));
        var complaints = process.StandardError.ReadToEnd();
        process.WaitForExit();
        cancellationToken.ThrowIfCancellationRequested();
        if (process.ExitCode == 0)
            return;

        var reason = Printable.Escape(complaints.Trim().ReplaceLineEndings("; "));
        throw new ToolchainException($"{Printable.Quote(command[0])} failed with the status {process.ExitCode}: {reason}");
    }

    private static Process Start(string[] command, string folder)
    {
        var advice = IsFreestanding
            ? "install it (on Debian: apt-get install binutils), or use --backend direct"
            : "install a C compiler (on Debian: apt-get install gcc), or name one in ALAN_CC";
        var tool = Find(command[0]) ?? throw new ToolchainException($"cannot run {Printable.Quote(command[0])}; {advice}");
        try
        {
            var start = new ProcessStartInfo(tool, command[1..]) { WorkingDirectory = folder, RedirectStandardError = true };
            return Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception exception)
        {
            var reason = Marshal.GetPInvokeErrorMessage(exception.NativeErrorCode).ToLowerInvariant();
            throw new ToolchainException($"cannot run {Printable.Escape(tool)}: {reason}");
        }
    }

    private static string ForShell(string word)
    {
        var isPlain = word.All(c => char.IsAsciiLetterOrDigit(c) || "/.-_=".Contains(c));
        return isPlain ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    // .NET would look in the current folder first, where a submission could have left a program called `ld`.
    private static string? Find(string tool)
    {
        if (tool.Contains('/'))
            return File.Exists(FilePaths.Resolve(tool)) ? FilePaths.Resolve(tool) : null;

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin").Split(Path.PathSeparator);
        return folders.Where(Path.IsPathRooted).Select(folder => Path.Join(folder, tool)).FirstOrDefault(File.Exists);
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>A temporary folder in which tools work on names of ours, so that no path of the user's is ever on a command line.</summary>
internal sealed class ToolFolder(BackendInput input) : IDisposable
{
    private readonly string _path = Create();

    public string this[string name] => Path.Join(_path, name);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] contents)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
            File.WriteAllBytes(this[name], contents);
        }
        catch (Exception exception) when (exception is IOException or ArgumentOutOfRangeException)
        {
            throw new ToolchainException(FileErrors.CannotWrite($"a temporary file in {Path.GetTempPath()}", exception).Message);
        }
    }

    /// <exception cref="ToolchainException">The tool is missing, or fails.</exception>
    public void Run(Tool tool, string[] arguments)
    {
        var cancellationToken = input.CancellationToken;
        cancellationToken.ThrowIfCancellationRequested();
        input.Log?.Invoke($"run: {string.Join(' ', arguments.Prepend(tool.Name).Select(ForShell))}");
        using var process = Start(tool.Require(), arguments);
        using var killer = cancellationToken.Register(() => process.Kill(entireProcessTree: true));
        var complaints = process.StandardError.ReadToEnd();
        process.WaitForExit();
        cancellationToken.ThrowIfCancellationRequested();
        if (process.ExitCode == 0)
            return;

        var reason = Printable.Escape(complaints.Trim().ReplaceLineEndings("; "));
        throw new ToolchainException($"{Printable.Quote(tool.Name)} failed with the status {process.ExitCode}: {reason}");
    }

    public void Dispose()
    {
        if (input.KeepsFiles && !input.CancellationToken.IsCancellationRequested)
            input.Log?.Invoke($"the files of these commands are kept in {_path}");
        else
            Directory.Delete(_path, recursive: true);
    }

    private static string Create()
    {
        try
        {
            return FilePaths.Resolve(Directory.CreateTempSubdirectory("alanc-").FullName);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            var parent = Printable.Escape(Path.GetTempPath());
            throw new ToolchainException($"no temporary folder can be made in {parent}; {Advice.ForTemporaryFolder}");
        }
    }

    private static string ForShell(string word)
    {
        var isPlain = word.All(c => char.IsAsciiLetterOrDigit(c) || "/.-_=".Contains(c));
        return isPlain ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    private Process Start(string file, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(file, arguments) { WorkingDirectory = _path, RedirectStandardError = true })!;
        }
        catch (System.ComponentModel.Win32Exception exception)
        {
            var reason = Marshal.GetPInvokeErrorMessage(exception.NativeErrorCode).ToLowerInvariant();
            throw new ToolchainException($"cannot run {Printable.Escape(file)}: {reason}");
        }
    }
}

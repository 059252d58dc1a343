using System.Diagnostics;

namespace Alan.Fuzzing.Running;

/// <summary>The shell of Windows.</summary>
internal sealed class CmdShell : SystemShell
{
    public const string Program = "cmd.exe";

    /// <summary>A path goes through the environment, so that no <c>%</c> in it is expanded.</summary>
    private const string SourceVariable = "ALANC_SOURCE";

    private static readonly string[] Extensions = ["", ".exe", ".bat", ".cmd"];

    public override string Executable => "a.exe";

    public override string ExecutableHere => @".\a.exe";

    public override string EmptyInput => "NUL";

    public override string SourceWord => $"\"%{SourceVariable}%\"";

    public override string Separators => "&|";

    /// <summary>It reads its own command line, by rules of its own. With <c>/s</c> it removes the outer quotes and no others.</summary>
    public static ProcessStartInfo StartInfoFor(string script, string source) =>
        new(Path.Join(Environment.SystemDirectory, Program), $"/d /s /c \"{script}\"") { Environment = { [SourceVariable] = source } };

    /// <summary>A status of 32 bits as one of 8, which is 0 only if that was.</summary>
    public static int AsUnixStatus(uint status) => status switch
    {
        9009 => 127, // The command was not found.
        <= byte.MaxValue => (int)status,
        _ => byte.MaxValue,
    };

    // No file's name has a quote.
    public override string Quote(string word)
    {
        var isPlain = word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '\\' or ':' or '.' or '-' or '_');
        return isPlain ? word : $"\"{word}\"";
    }

    public override string[] Invocation(string script, string source) => [Program, script, source];

    public override string[] InvocationOfExecutable(string folder) => [Path.Join(folder, Executable)];

    public override string? LocalProgram(string word) => Extensions.Select(extension => word + extension).FirstOrDefault(File.Exists);

    // Most programs here end their lines in CR LF, and so may a suite's files.
    public override string Normalize(string output) => output.Replace("\r\n", "\n", StringComparison.Ordinal);
}

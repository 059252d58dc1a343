namespace Alan.Fuzzing.Running;

internal sealed class PosixShell : SystemShell
{
    public override string Executable => "a.out";

    public override string ExecutableHere => "./a.out";

    public override string EmptyInput => "/dev/null";

    public override string SourceWord => "\"$1\"";

    public override string Separators => ";&|\n";

    public override string Quote(string word)
    {
        var isPlain = word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_');
        return isPlain ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    public override string[] Invocation(string script, string source) => ["/bin/sh", "-c", "--", script, "sh", source];

    // Through the shell, since it may be a script with no first line to say so.
    public override string[] InvocationOfExecutable(string folder) => Invocation($"exec {ExecutableHere}", "");

    public override string? LocalProgram(string word) => word.Contains('/') && File.Exists(word) ? word : null;
}

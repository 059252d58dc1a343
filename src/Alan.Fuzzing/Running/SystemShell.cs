namespace Alan.Fuzzing.Running;

/// <summary>The shell that reads a user's command, and the system's names for things in it.</summary>
internal abstract class SystemShell
{
    public static SystemShell Current { get; } = OperatingSystem.IsWindows() ? new CmdShell() : new PosixShell();

    /// <summary>The file that a compiler leaves.</summary>
    public abstract string Executable { get; }

    /// <summary>The word that runs that file.</summary>
    public abstract string ExecutableHere { get; }

    public abstract string EmptyInput { get; }

    /// <summary>The word that stands for the source's path in a script.</summary>
    public abstract string SourceWord { get; }

    /// <summary>The characters that end a command.</summary>
    public abstract string Separators { get; }

    public abstract string Quote(string word);

    /// <summary>The words that run a script, in which <see cref="SourceWord"/> is a path.</summary>
    public abstract string[] Invocation(string script, string source);

    /// <summary>Those that run <see cref="Executable"/>, from its folder.</summary>
    public abstract string[] InvocationOfExecutable(string folder);

    /// <summary>Whether a command's first word may be a file of the current folder, and which; null if it is none.</summary>
    public abstract string? LocalProgram(string word);

    /// <summary>What a program printed, or should have, with line ends that can be compared.</summary>
    public virtual string Normalize(string output) => output;
}

using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>A program of the system's.</summary>
/// <param name="Name">Its name on the PATH, or its file.</param>
/// <param name="Advice">What to do if it is not there.</param>
internal sealed record Tool(string Name, string Advice)
{
    /// <summary>Its file.</summary>
    /// <exception cref="ToolchainException">There is none.</exception>
    public string Require() => Find() ?? throw new ToolchainException($"cannot run {Printable.Quote(Name)}; {Advice}");

    // .NET would look in the current folder first, where a submission could have left a program called `ld`.
    public string? Find()
    {
        if (Name.Contains('/') || Name.Contains(Path.DirectorySeparatorChar))
            return File.Exists(FilePaths.Resolve(Name)) ? FilePaths.Resolve(Name) : null;

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin").Split(Path.PathSeparator);
        var file = OperatingSystem.IsWindows() && !Path.HasExtension(Name) ? Name + ".exe" : Name;
        return folders.Where(Path.IsPathRooted).Select(folder => Path.Join(folder, file)).FirstOrDefault(File.Exists);
    }
}

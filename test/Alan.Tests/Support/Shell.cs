using Alan.Fuzzing;

namespace Alan.Tests.Support;

/// <summary>A scratch folder in which shell commands run with the built <c>alanc</c> on the path.</summary>
internal sealed class Shell : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public string this[string name] => _folder[name];

    public IEnumerable<string> Files =>
        Directory.EnumerateFileSystemEntries(_folder.Path).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    public Shell With(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this;
    }

    public Outcome Run(string script, string input = "") =>
        Processes.Run(
            ["/bin/bash", "-c", $"ROOT=$1; PATH=\"$1/bin:$PATH\"; {script}", "bash", Checkout.Root],
            _folder.Path,
            input,
            TimeSpan.FromMinutes(3));

    /// <summary>The output of a command that must succeed.</summary>
    public string Output(string script, string input = "")
    {
        var outcome = Run(script, input);
        Assert.True(outcome.Status == 0, $"{script}: {outcome}\n{outcome.Output}");
        return outcome.Output;
    }

    public void Dispose() => _folder.Dispose();
}

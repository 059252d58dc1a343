namespace Alan.Tests.Platforms;

/// <summary>A Windows of its own, whose server is started ahead so that it holds no test's pipes.</summary>
public sealed class Wine : IDisposable
{
    private readonly Shell _home = new();

    public Wine() => Start("wineserver --persistent=600; wine wineboot --init");

    /// <summary>What a script starts with, to have <c>wine</c> and <c>alanc.exe</c>.</summary>
    public string Setup => $"{Variables} ln -sf \"$ROOT/artifacts/platforms/win-x64/alanc.exe\" .;";

    private string Variables => $"export WINEPREFIX='{_home["prefix"]}' WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=';";

    public void Dispose()
    {
        Start("wineserver --kill; wineserver --wait");
        _home.Dispose();
    }

    // Not through the shell of the tests, which ends whatever a command leaves running.
    private void Start(string script)
    {
        Directory.CreateDirectory(_home["prefix"]);
        var whole = $"{Variables} exec </dev/null >/dev/null 2>&1; {script}";
        using var process = System.Diagnostics.Process.Start("/bin/sh", ["-c", whole]);
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(5)), $"no end to: {script}");
    }
}

namespace Alan.Fuzzing;

/// <summary>A folder that is removed with all that is in it.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Create();

    public string this[string name] => System.IO.Path.Join(Path, name);

    // A program under test may have removed it, or taken away the right to look into it.
    public void Dispose()
    {
        if (!Directory.Exists(Path))
            return;
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // On Windows a file that is still open stays, and the system clears its temporary folder in time.
            if (OperatingSystem.IsWindows())
                return;

            const string Script = """chmod -R u+rwx "$1"; rm -rf "$1" """;
            Processes.Run(["/bin/sh", "-c", Script, "sh", Path], "/", "", TimeSpan.FromMinutes(1));
        }
    }

    private static string Create()
    {
        try
        {
            return Directory.CreateTempSubdirectory("alanc-test-").FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            var parent = System.IO.Path.GetTempPath();
            var variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
            throw new IOException($"no temporary folder can be made in {parent}; name another in {variable}", exception);
        }
    }
}

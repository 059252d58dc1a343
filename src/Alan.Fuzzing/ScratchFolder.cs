namespace Alan.Fuzzing;

/// <summary>A folder that is removed with all that is in it.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Create();

    public string this[string name] => System.IO.Path.Join(Path, name);

    public void Dispose() => Directory.Delete(Path, recursive: true);

    private static string Create()
    {
        try
        {
            return Directory.CreateTempSubdirectory("alanc-test-").FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"no temporary folder can be made in {System.IO.Path.GetTempPath()}; name another in TMPDIR", exception);
        }
    }
}

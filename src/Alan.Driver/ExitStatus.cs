namespace Alan.Driver;

/// <summary>What <c>alanc</c> exits with.</summary>
internal static class ExitStatus
{
    public const int Success = 0, SourceErrors = 1, Finding = 1, Trouble = 2, RuntimeError = 70;

    /// <summary>As a shell reports a process that a signal ended.</summary>
    public const int Interrupted = 130, ClosedPipe = 141;
}

namespace Alan.Driver;

/// <summary>What <c>alanc</c> exits with.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int SourceErrors = 1;
    public const int Finding = 1;
    public const int Trouble = 2;
    public const int RuntimeError = 70;

    /// <summary>As a shell reports a process that SIGINT ended.</summary>
    public const int Interrupted = 130;

    /// <summary>As a shell reports a process that SIGPIPE ended.</summary>
    public const int ClosedPipe = 141;
}

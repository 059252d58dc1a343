namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>How serious a diagnostic is.</summary>
public enum Severity
{
    /// <summary>The program compiles, but is probably not what was meant.</summary>
    Warning,

    /// <summary>The program does not compile.</summary>
    Error,
}

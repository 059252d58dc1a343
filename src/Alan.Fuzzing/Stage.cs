namespace Alan.Fuzzing;

/// <summary>How far a compiler under test goes.</summary>
internal enum Stage
{
    /// <summary>It finds lexical and syntax errors.</summary>
    Parse,

    /// <summary>It finds all errors.</summary>
    Check,

    /// <summary>It makes programs that run.</summary>
    Run,
}

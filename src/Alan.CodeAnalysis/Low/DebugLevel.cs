namespace Alan.CodeAnalysis.Low;

/// <summary>How much a module says about its source.</summary>
internal enum DebugLevel
{
    None,

    /// <summary>The line of each instruction, which does not change the code.</summary>
    Lines,

    /// <summary>Variables too, which are then kept where a debugger finds them.</summary>
    Full,
}

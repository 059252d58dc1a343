namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>The part of the compiler that finds a mistake.</summary>
internal enum Phase
{
    /// <summary>Reading the file, and the limits on it as a whole.</summary>
    File,
    Lexing,
    Parsing,

    /// <summary>Names and types, which one walk checks.</summary>
    Binding,
    FlowAnalysis,

    /// <summary>Assembling code for the SVM.</summary>
    Assembly,
}

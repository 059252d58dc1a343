namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>What a section holds, and so what may be done to its pages. None is both written and run.</summary>
internal enum SectionKind
{
    Constants,
    Code,
    Data,

    /// <summary>Data that starts as zeros, and takes no room in a file.</summary>
    Zeros,
}

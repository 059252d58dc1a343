namespace Alan.CodeAnalysis.Symbols;

/// <summary>What the engines do for a library routine, under whichever name a language gives it.</summary>
internal enum Builtin
{
    None,
    WriteInteger,
    WriteByte,
    WriteChar,
    WriteBytes,
    WriteLine,
    WriteResult,
    WriteReal,
    WriteString,

    // These take whatever the input holds, and give 0 or nothing at its end.
    ReadInteger,
    ReadByte,
    ReadChar,
    ReadBytes,

    // These fail on input that is missing or malformed.
    ScanInteger,
    ScanReal,
    ScanChar,
    ScanString,

    Extend,
    Shrink,
    Strlen,
    Strcmp,
    Strcpy,
    Strcat,

    /// <summary>Any routine that a .NET host supplies.</summary>
    Host,
}

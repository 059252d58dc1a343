namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>The comment above some code, in printable ASCII, and the line of the source that the code comes from.</summary>
internal sealed record Remark(string Text, int SourceLine);

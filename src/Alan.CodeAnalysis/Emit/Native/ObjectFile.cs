namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Machine code and data whose addresses are not yet known, in no system's format.</summary>
internal sealed record ObjectFile(IReadOnlyList<Section> Sections, IReadOnlyList<Symbol> Symbols);

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Where the parts of a node begin among the parser's finished slots.</summary>
internal readonly record struct Marker(int Slot);

namespace Alan.SyntaxGenerator;

/// <summary>One part of a node: a token of some kinds, or a node of a type; perhaps optional or repeated.</summary>
internal sealed record Slot(string Name, string Source, string[] Tokens, string? Node, bool IsOptional, bool IsList,
    string? Separator);

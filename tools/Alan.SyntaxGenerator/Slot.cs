namespace Alan.SyntaxGenerator;

/// <summary>One part of a node: a token of some kinds, or a node of a type; perhaps optional or repeated.</summary>
internal sealed record Slot(string Name, string Source, string[] Tokens, string? Node, bool IsOptional, bool IsList, string? Separator)
{
    /// <summary>The type of the property that reads it.</summary>
    public string Type => this switch
    {
        { Node: null } => "SyntaxToken",
        { IsList: true } => $"SyntaxList<{Node}Syntax>",
        { IsOptional: true } => $"{Node}Syntax?",
        _ => $"{Node}Syntax",
    };

    /// <summary>The name of the parameter that fills it, escaped since it may be a keyword of C#.</summary>
    public string Variable => "@" + char.ToLowerInvariant(Name[0]) + Name[1..];

    /// <summary>The declaration of that parameter.</summary>
    public string Parameter => IsList ? $"IEnumerable<{Node}Syntax> {Variable}" : $"{Type} {Variable}";
}

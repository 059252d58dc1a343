namespace Alan.SyntaxGenerator;

/// <summary>A type of node. An abstract one has no slots.</summary>
internal sealed record Rule(string Name, string? Base, string Summary, Slot[] Slots)
{
    public bool IsAbstract => Slots.Length == 0;

    /// <summary>The name of its class.</summary>
    public string Type => Name + "Syntax";
}

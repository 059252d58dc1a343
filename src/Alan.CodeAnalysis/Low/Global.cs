namespace Alan.CodeAnalysis.Low;

/// <summary>Memory that lasts for the whole run.</summary>
internal sealed record Global(string Name, Storage Storage)
{
    /// <summary>The bytes with which it starts; null for zeros.</summary>
    public byte[]? Contents { get; init; }

    public bool IsConstant { get; init; }

    /// <summary>Whether the runtime defines it.</summary>
    public bool IsImported { get; init; }
}

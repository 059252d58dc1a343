namespace Alan.CodeAnalysis.Syntax;

/// <summary>Where a part of a node starts.</summary>
internal enum Placement
{
    Inline,
    OwnLine,

    /// <summary>On its own line, with all of it one level further in.</summary>
    Indented,
}

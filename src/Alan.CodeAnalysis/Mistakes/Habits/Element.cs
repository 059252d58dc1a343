using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>A part of a pattern: one of some words, or a hole.</summary>
/// <param name="Name">What templates call the text that it matched; empty if they cannot.</param>
/// <param name="Hole">The kind of hole.</param>
/// <param name="Words">The words, if it is no hole.</param>
/// <param name="IsOptional">Whether it may match nothing.</param>
internal sealed record Element(string Name, Hole Hole, ImmutableArray<string> Words, bool IsOptional)
{
    public bool IsLiteral => Hole == Hole.None;

    /// <summary>Whether what follows it may start a new line.</summary>
    public bool MayEndLine => Hole is Hole.Any or Hole.Eol or Hole.Top or Hole.Start or Hole.Step || Words is ["{" or "}" or ";"];

    public bool MayStartLine => Hole is Hole.Any or Hole.Eol || Words is ["{" or "}"];
}

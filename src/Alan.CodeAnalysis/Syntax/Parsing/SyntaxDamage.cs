using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>How far a tree with syntax errors can be trusted, so that later stages do not report a mistake again.</summary>
/// <param name="Lines">The lines on which something was mended, in order.</param>
/// <param name="DerailedAt">Where the parser first had to guess at the structure; null if it never did.</param>
/// <param name="GaveUp">Whether the text was past a limit, or no program at all.</param>
internal sealed record SyntaxDamage(ImmutableArray<int> Lines, int? DerailedAt, bool GaveUp);

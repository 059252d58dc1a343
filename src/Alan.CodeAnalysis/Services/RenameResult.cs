using System.Collections.Immutable;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Services;

/// <summary>The edits that rename a symbol, or why it cannot be renamed.</summary>
/// <param name="Changes">The edits; none after a refusal.</param>
/// <param name="Refusal">The reason, in a sentence; null if the edits are safe.</param>
public sealed record RenameResult(ImmutableArray<TextChange> Changes, string? Refusal);

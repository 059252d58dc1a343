namespace Alan.CodeAnalysis.Mistakes;

/// <summary>What takes the place of a habit's text.</summary>
/// <param name="Template">The new text, with holes.</param>
/// <param name="IsFix">Whether it means what the author meant, or only compiles.</param>
/// <param name="IsSwap">Whether it replaces only the focus.</param>
internal sealed record Remedy(string Template, bool IsFix, bool IsSwap);

using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Services;

/// <summary>A word that could be typed.</summary>
/// <param name="Text">The word.</param>
/// <param name="Symbol">What it would mean; null for a keyword.</param>
public sealed record CompletionItem(string Text, Symbol? Symbol);

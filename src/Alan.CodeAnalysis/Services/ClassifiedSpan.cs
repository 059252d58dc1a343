using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Services;

/// <summary>A token or comment with what it is.</summary>
/// <param name="Span">Where it is.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Symbol">What it means, if it is a name.</param>
/// <param name="IsDeclaration">Whether it is the name in a declaration.</param>
public readonly record struct ClassifiedSpan(TextSpan Span, Classification Kind, Symbol? Symbol = null, bool IsDeclaration = false);

using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A name in the text, and what it means.</summary>
internal readonly record struct NameReference(TextSpan Span, Symbol Symbol, bool IsDeclaration);

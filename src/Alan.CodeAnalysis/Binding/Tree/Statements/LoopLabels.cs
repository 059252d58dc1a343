using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Binding;

/// <summary>The labels to which <c>break</c> and <c>continue</c> jump.</summary>
/// <param name="Break">The point after the loop.</param>
/// <param name="Continue">The end of a round.</param>
public readonly record struct LoopLabels(LabelSymbol Break, LabelSymbol Continue);

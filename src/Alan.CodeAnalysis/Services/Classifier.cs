using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Services;

/// <summary>Says what each token and comment of a program is.</summary>
public static class Classifier
{
    /// <summary>All tokens and comments, in the order of the text.</summary>
    public static IEnumerable<ClassifiedSpan> Classify(SemanticModel model)
    {
        foreach (var token in model.Compilation.SyntaxTree.GetRoot().DescendantTokens())
        {
            foreach (var comment in Comments(token.LeadingTrivia, token.FullSpan.Start))
                yield return comment;
            if (token.Text.Length > 0)
                yield return Classify(token, model);
            foreach (var comment in Comments(token.TrailingTrivia, token.Span.End))
                yield return comment;
        }
    }

    private static ClassifiedSpan Classify(SyntaxToken token, SemanticModel model)
    {
        var symbol = model.SymbolOf(token);
        return new(token.Span, KindOf(token, symbol), symbol, IsDeclaration: symbol is not null && model.IsDeclaration(token));
    }

    private static IEnumerable<ClassifiedSpan> Comments(ImmutableArray<SyntaxTrivia> all, int position)
    {
        foreach (var trivia in all)
        {
            if (trivia.IsComment)
                yield return new(new(position, trivia.Text.Length), Classification.Comment);
            position += trivia.Text.Length;
        }
    }

    private static Classification KindOf(SyntaxToken token, Symbol? symbol) => token.RawKind switch
    {
        CommonKind.Name => symbol switch
        {
            ParameterSymbol => Classification.Parameter,
            RoutineSymbol => Classification.Routine,
            LabelSymbol => Classification.Label,
            _ => Classification.Variable,
        },
        CommonKind.Integer or CommonKind.Real => Classification.Number,
        CommonKind.Character or CommonKind.String => Classification.String,
        _ => char.IsLetter(token.Text[0]) ? Classification.Keyword : Classification.Operator,
    };
}

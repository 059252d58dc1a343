using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Services;

/// <summary>Help for someone who is typing.</summary>
public static class Completion
{
    /// <summary>The visible names, the nearest first, and then the keywords. Nothing inside a comment or a literal.</summary>
    public static ImmutableArray<CompletionItem> GetItems(SemanticModel model, int position)
    {
        var text = model.Compilation.SyntaxTree.Text;
        var piece = Classifier.Classify(model).FirstOrDefault(piece => piece.Span.End >= position);
        var runsToLineEnd = piece.Kind == Classification.Comment
            && text.GetLineSpan(text.GetLinePosition(position).Line).End == position;
        if (piece.Kind is Classification.Comment or Classification.String && piece.Span.Start < position
            && (position < piece.Span.End || runsToLineEnd))
            return [];
        return [.. model.LookupSymbols(position).Select(symbol => new CompletionItem(symbol.Name, symbol)),
            .. model.Compilation.Language.Keywords.Select(keyword => new CompletionItem(keyword, null))];
    }

    /// <summary>The innermost call among whose arguments a position is; null if there is none.</summary>
    public static CallInfo? GetCall(SemanticModel model, int position)
    {
        var previous = model.Compilation.SyntaxTree.GetRoot().FindTokenBefore(position);
        for (var node = previous.Parent; node is not null; node = node.Parent)
        {
            // The brackets and commas are the call's own tokens, or those of its list of arguments.
            SyntaxToken[] tokens =
                [.. node.ChildNodesAndTokens()
                    .SelectMany(child => child.Node?.KindName == "ArgumentList" ? child.Node.ChildNodesAndTokens() : [child])
                    .Select(child => child.Token)];
            bool IsPassed(SyntaxToken token) => token.Text.Length > 0 && token.Span.End <= position;
            if (tokens is [var name, var opener, ..] && !model.IsDeclaration(name) && model.GetSymbol(name) is RoutineSymbol routine
                && IsPassed(opener) && !(tokens[^1].Text == ")" && IsPassed(tokens[^1])))
                return new(routine, tokens.Count(token => token.Text == "," && IsPassed(token)));
        }

        return null;
    }
}

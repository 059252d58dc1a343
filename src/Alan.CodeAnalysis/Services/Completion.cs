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
        if (IsInCommentOrLiteral(model, position))
            return [];

        var names = model.LookupSymbols(position).Select(symbol => new CompletionItem(symbol.Name, symbol));
        var keywords = model.Compilation.Language.Keywords.Select(keyword => new CompletionItem(keyword, null));
        return [.. names, .. keywords];
    }

    /// <summary>The innermost call among whose arguments a position is; null if there is none.</summary>
    public static CallInfo? GetCall(SemanticModel model, int position)
    {
        var previous = model.Compilation.SyntaxTree.GetRoot().FindTokenBefore(position);
        for (var node = previous.Parent; node is not null; node = node.Parent)
        {
            if (AsOpenCall(model, node, position) is { } call)
                return call;
        }

        return null;
    }

    private static bool IsInCommentOrLiteral(SemanticModel model, int position)
    {
        var piece = Classifier.Classify(model).FirstOrDefault(piece => piece.Span.End >= position);
        if (piece.Kind is not (Classification.Comment or Classification.String) || position <= piece.Span.Start)
            return false;

        // What is typed after a comment that ends its line most likely goes on with it.
        var isAtLineEnd = model.Compilation.SyntaxTree.Text.EndOfLineAt(position) == position;
        return position < piece.Span.End || (piece.Kind == Classification.Comment && isAtLineEnd);
    }

    // The call that a node is, if its arguments have begun before the position and have not ended.
    private static CallInfo? AsOpenCall(SemanticModel model, SyntaxNode node, int position)
    {
        bool IsPassed(SyntaxToken token) => token.Text.Length > 0 && token.Span.End <= position;

        SyntaxToken[] tokens = [.. node.ChildNodesAndTokens().SelectMany(WithArgumentsInline).Select(child => child.Token)];
        if (tokens is not [var name, var opener, ..] || model.IsDeclaration(name) || model.GetSymbol(name) is not RoutineSymbol routine)
            return null;

        var isClosed = tokens[^1].Text == ")" && IsPassed(tokens[^1]);
        if (!IsPassed(opener) || isClosed)
            return null;
        return new(routine, ArgumentIndex: tokens.Count(token => token.Text == "," && IsPassed(token)));
    }

    private static IEnumerable<SyntaxElement> WithArgumentsInline(SyntaxElement child) =>
        child.Node is { Role: NodeRole.ArgumentList } list ? list.ChildNodesAndTokens() : [child];
}

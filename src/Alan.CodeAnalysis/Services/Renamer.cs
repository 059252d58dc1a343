using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Services;

/// <summary>Renames symbols, refusing whatever would change what any name means.</summary>
public static class Renamer
{
    /// <summary>Works out the edits, and tries them on a copy of the program.</summary>
    /// <exception cref="ArgumentException">The symbol is of another compilation.</exception>
    public static RenameResult Rename(
        SemanticModel model,
        Symbol symbol,
        string newName,
        CancellationToken cancellationToken = default)
    {
        model.RequireOwn(symbol);
        var (compilation, tree) = (model.Compilation, model.Compilation.SyntaxTree);
        if (symbol.Location is null)
            return new([], $"{Printable.Quote(symbol.Name)} belongs to the library, and cannot be renamed");
        if (new Lexer(tree.Grammar, SourceText.From(newName))
            .Next().Token is not { Kind: CommonKind.Name, ContainsErrors: false } token
            || token.Text != newName)
            return new([], $"{Printable.Quote(newName)} cannot be a name in {compilation.Language}");

        ImmutableArray<TextChange> changes =
            [.. model.FindReferences(symbol).Select(reference => new TextChange(reference.Span, newName))];
        var renamed = Compilation.Create(tree.WithChanges(changes, cancellationToken), compilation.Options);
        if (!Formatter.HaveSameShape(tree, renamed.SyntaxTree))
            return new([], "a name of that length would move a keyword to another column, and so change the blocks");
        if (!Meanings(model).SequenceEqual(Meanings(renamed.GetSemanticModel(cancellationToken)))
            || ErrorCount(renamed) > ErrorCount(compilation))
            return new([], $"{Printable.Quote(newName)} would clash with another declaration, hide one, or be hidden by one");
        return new(changes, null);
    }

    private static int ErrorCount(Compilation compilation) => compilation.GetDiagnostics().Count(diagnostic => diagnostic.IsError);

    // For each name, the number of the first name that means the same.
    private static IEnumerable<int> Meanings(SemanticModel model)
    {
        var first = new Dictionary<Symbol, int>();
        return model.Compilation.SyntaxTree.GetRoot().DescendantTokens().Where(token => token.IsName)
            .Select((name, index) => model.SymbolOf(name) is not { } symbol ? -1
                : first.TryAdd(symbol, index) ? index
                : first[symbol]);
    }
}

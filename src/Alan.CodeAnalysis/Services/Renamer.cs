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
        var compilation = model.Compilation;
        var tree = compilation.SyntaxTree;
        if (symbol.Location is null)
            return Refuse($"{Printable.Quote(symbol.Name)} belongs to the library, and cannot be renamed");
        if (!IsName(newName, tree.Grammar))
            return Refuse($"{Printable.Quote(newName)} cannot be a name in {compilation.Language}");

        var changes = model.FindReferences(symbol).Select(reference => new TextChange(reference.Span, newName)).ToImmutableArray();
        var renamed = Compilation.Create(tree.WithChanges(changes, cancellationToken), compilation.Options);
        if (!Formatter.HaveSameShape(tree, renamed.SyntaxTree))
            return Refuse("a name of that length would move a keyword to another column, and so change the blocks");

        var keepsMeanings = Meanings(model).SequenceEqual(Meanings(renamed.GetSemanticModel(cancellationToken)));
        if (!keepsMeanings || ErrorCount(renamed) > ErrorCount(compilation))
            return Refuse($"{Printable.Quote(newName)} would clash with another declaration, hide one, or be hidden by one");
        return new(changes, Refusal: null);
    }

    private static RenameResult Refuse(string reason) => new([], reason);

    private static bool IsName(string text, Grammar grammar)
    {
        var token = new Lexer(grammar, SourceText.From(text)).Next().Token;
        return token.Kind == CommonKind.Name && !token.ContainsErrors && token.Text == text;
    }

    private static int ErrorCount(Compilation compilation) => compilation.GetDiagnostics().Count(diagnostic => diagnostic.IsError);

    // For each name, the number of the first name that means the same; null if it means nothing.
    private static IEnumerable<int?> Meanings(SemanticModel model)
    {
        var firstUses = new Dictionary<Symbol, int>();
        var names = model.Compilation.SyntaxTree.GetRoot().DescendantTokens().Where(token => token.IsName);
        foreach (var (index, name) in names.Index())
        {
            var symbol = model.SymbolOf(name);
            if (symbol is not null)
                firstUses.TryAdd(symbol, index);
            yield return symbol is null ? null : firstUses[symbol];
        }
    }
}

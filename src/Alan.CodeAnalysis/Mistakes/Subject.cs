using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>A program that has been parsed and bound, with the diagnostics as those two phases left them.</summary>
internal sealed record Subject(
    FrontEnd FrontEnd,
    BindingOptions Options,
    SyntaxTree Tree,
    NameTable Names,
    ImmutableArray<Diagnostic> Diagnostics)
{
    private WordList? _words;
    private WordList? _wordsWithComments;
    private HashSet<string>? _declared;

    public SourceText Text => Tree.Text;

    public Grammar Grammar => Tree.Grammar;

    public WordList Words => _words ??= WordList.Of(Tree, readsLineComments: false);

    /// <summary>The words as one sees them who does not know what starts a line comment here.</summary>
    public WordList WordsWithComments => _wordsWithComments ??= WordList.Of(Tree, readsLineComments: true);

    public int LineOf(int position) => Text.GetLinePosition(position).Line;

    /// <summary>Whether the library or the program declares a name, in any letter case.</summary>
    public bool Declares(string name)
    {
        _declared ??= new(DeclaredNames(), StringComparer.OrdinalIgnoreCase);
        return _declared.Contains(name);
    }

    private IEnumerable<string> DeclaredNames() =>
        Names.Scopes.SelectMany(scope => scope.Entries, (_, entry) => entry.Symbol).Where(IsMeant).Select(symbol => symbol.Name);

    // On a line that the parser had to mend, a foreign word may have been taken for the name that is declared.
    private bool IsMeant(Symbol symbol)
    {
        if (symbol.Location is not { } location || !Tree.Damage.Touches(location))
            return true;
        return symbol is RoutineSymbol && Words[Words.IndexAt(location.Span.End)].Text == "(";
    }
}

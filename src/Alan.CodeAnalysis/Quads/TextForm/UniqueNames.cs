using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Gives symbols their own names, with a number after each that is already taken: <c>i</c>, <c>i.2</c>.</summary>
internal sealed class UniqueNames(params string[] reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];
    private readonly Dictionary<Symbol, string> _names = [];

    /// <summary>A symbol's name, which is chosen when it is first asked for.</summary>
    public string this[Symbol symbol]
    {
        get
        {
            if (_names.TryGetValue(symbol, out var name))
                return name;

            name = symbol.Name;
            for (var number = 2; _taken.Contains(name); number++)
                name = $"{symbol.Name}{QuadWords.Dot}{number}";
            _taken.Add(name);
            _names.Add(symbol, name);
            return name;
        }
    }

    /// <summary>Frees the name of a symbol whose scope has ended.</summary>
    public void Release(Symbol symbol) => _taken.Remove(this[symbol]);
}

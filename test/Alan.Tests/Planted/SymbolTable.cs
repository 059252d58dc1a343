using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

/// <summary>The open scopes: the library, the one that holds the main function, and one for each function.</summary>
internal sealed class SymbolTable
{
    private const int MainScope = 2;

    private readonly StudentCompiler _compiler;
    private readonly Bug _bug;
    private readonly List<Scope> _scopes = [];
    private readonly Dictionary<string, Declaration> _leaked = [];

    public SymbolTable(StudentCompiler compiler)
    {
        _compiler = compiler;
        _bug = compiler.Bug;
        Open();
        foreach (var function in Library.Functions)
            LibraryNames[function.Name] = function;

        Open();
    }

    private Dictionary<string, Declaration> LibraryNames => _scopes[0].Names;

    public void Open()
    {
        var comparer = _bug == Bug.ScopeNamesIgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        _scopes.Add(new Scope(new Dictionary<string, Declaration>(comparer), []));
    }

    public void Close()
    {
        if (_bug == Bug.ScopeNamesLeak)
        {
            foreach (var (name, declaration) in _scopes[^1].Names)
                _leaked[name] = declaration;
        }

        _scopes.RemoveAt(_scopes.Count - 1);
    }

    public void Declare(Declaration declaration)
    {
        var name = declaration.Name;
        var scope = _scopes[^1];
        if (scope.Names.TryGetValue(name, out var earlier))
            Require(MayRepeat(earlier, declaration), "declared twice");
        if (_bug == Bug.ScopeHidingRefused && declaration is Variable { IsParameter: false })
            Require(Find(name) is not Variable, "declared twice");
        if (_bug == Bug.ScopeLibraryCannotBeHidden && _scopes.Count - 1 == MainScope)
            Require(!LibraryNames.ContainsKey(name), "declared twice");

        Require(!scope.OuterUses.Contains(name), "hides a name already used");
        scope.Names[name] = declaration;
    }

    public Declaration FindCallee(string name) =>
        _bug == Bug.ScopeLibraryWins && LibraryNames.TryGetValue(name, out var builtIn) ? builtIn : Find(name);

    public Declaration Find(string name)
    {
        for (var index = _scopes.Count - 1; index >= 0; index--)
        {
            if (_scopes[index].Names.TryGetValue(name, out var found))
            {
                var isOuterVariable = found is Variable && index < _scopes.Count - 1;
                return isOuterVariable && _bug == Bug.ScopeOuterVariableWins ? OutermostVariable(name) : found;
            }

            if (_compiler.Takes(Liberty.RefusesUseBeforeHiding))
                _scopes[index].OuterUses.Add(name);
        }

        return _leaked.GetValueOrDefault(name);
    }

    private Variable OutermostVariable(string name) =>
        _scopes.Select(scope => scope.Names.GetValueOrDefault(name)).OfType<Variable>().First();

    private bool MayRepeat(Declaration earlier, Declaration later) => (earlier, later) switch
    {
        (_, Variable { IsParameter: true }) => _bug == Bug.ScopeDuplicateParameter,
        (Variable { IsParameter: true }, Variable) => _bug == Bug.ScopeLocalRepeatsParameter,
        (Variable, Variable) => _bug == Bug.ScopeDuplicateVariable,
        (Function, Function) => _bug == Bug.ScopeDuplicateFunction,
        _ => _bug == Bug.ScopeFunctionRepeatsVariable,
    };

    private sealed record Scope(Dictionary<string, Declaration> Names, HashSet<string> OuterUses);
}

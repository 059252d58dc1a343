using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Svm;

/// <summary>A routine's frame as the course lays it out. An offset counts cells down from the access link.</summary>
/// <remarks><code>
/// FP →  the caller's FP
/// AL →  the access link
///       parameters
///       the return address           the main routine has none
///       declarations                 a cell for each variable and each function, in the order of the source
///       temporaries
/// </code></remarks>
internal sealed class SvmFrame
{
    private readonly Dictionary<Variable, int> _offsets = [];

    public SvmFrame(Routine routine, IEnumerable<Routine> children, bool isMain)
    {
        var offset = 0;
        foreach (var parameter in routine.Parameters)
            _offsets[parameter] = ++offset;
        if (!isMain)
            offset++;

        var locals = routine.Locals.ToDictionary(local => (Symbol)local.Symbol!);
        var declared = locals.Keys.Concat(children.Select(child => child.Symbol));
        Declarations = [.. declared.OrderBy(symbol => symbol.Location?.Span.Start)];
        foreach (var symbol in Declarations)
        {
            offset++;
            if (locals.TryGetValue(symbol, out var local))
                _offsets[local] = offset;
        }

        var temporaries = routine.MentionedVariables().Where(variable => variable.IsTemporary).ToList();
        TemporaryCount = temporaries.Count;
        foreach (var temporary in temporaries)
            _offsets[temporary] = ++offset;
    }

    public List<Symbol> Declarations { get; }

    public int TemporaryCount { get; }

    public int CellsBelowReturnAddress => Declarations.Count + TemporaryCount;

    public int OffsetOf(Variable variable) => _offsets[variable];
}

using System.Globalization;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Numbers temporaries in the order in which a listing first shows them.</summary>
internal sealed class TemporaryNames(string prefix, int first)
{
    private Dictionary<Variable, int> _numbers = [];
    private int _next = first;

    public string Prefix => prefix;

    public string this[Variable temporary] => prefix + NumberOf(temporary).ToString(CultureInfo.InvariantCulture);

    public int NumberOf(Variable temporary)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, temporary, out var isKnown);
        if (!isKnown)
            number = _next++;
        return number;
    }

    /// <summary>Keeps the table small, once a routine is done and its temporaries will not be asked for again.</summary>
    public void Forget() => _numbers = _numbers.Emptied();
}

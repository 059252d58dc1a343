using System.Globalization;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Numbers temporaries in the order in which a listing first shows them.</summary>
internal sealed class TemporaryNames(string prefix, int first)
{
    private readonly Dictionary<Variable, int> _numbers = [];

    public string this[Variable temporary] =>
        prefix + (first + (_numbers.TryAdd(temporary, _numbers.Count) ? _numbers.Count - 1 : _numbers[temporary]))
            .ToString(CultureInfo.InvariantCulture);
}

using System.Globalization;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Numbers temporaries in the order in which a listing first shows them.</summary>
internal sealed class TemporaryNames(string prefix, int first)
{
    private readonly Dictionary<Variable, int> _numbers = [];

    public string this[Variable temporary]
    {
        get
        {
            if (!_numbers.TryGetValue(temporary, out var number))
            {
                number = first + _numbers.Count;
                _numbers.Add(temporary, number);
            }

            return prefix + number.ToString(CultureInfo.InvariantCulture);
        }
    }
}

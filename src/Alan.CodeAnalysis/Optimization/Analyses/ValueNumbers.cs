using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Numbers for operands, such that two with the same number are equal. Each SSA value starts with one of its own.</summary>
internal sealed class ValueNumbers(SsaForm ssa)
{
    /// <summary>The number of a variable that has no SSA value, and so equals nothing.</summary>
    public const int None = -1;

    private readonly int[] _ofValues = [.. Enumerable.Range(0, ssa.ValueCount)];

    /// <summary>Constants and addresses, whose numbers follow those of the values.</summary>
    private readonly Dictionary<Operand, int> _ofInvariants = [];

    public int OfOperand(QuadId quad, int index) => Of(ssa.Quads[quad].Operands[index], ssa.OperandsOf(quad)[index]);

    /// <summary>The number of an operand that, if it is a variable, reads <paramref name="value"/>.</summary>
    public int Of(Operand operand, ValueId value)
    {
        if (operand is Variable)
            return value.Exists ? _ofValues[value] : None;

        if (!_ofInvariants.TryGetValue(operand, out var number))
        {
            number = _ofValues.Length + _ofInvariants.Count;
            _ofInvariants.Add(operand, number);
        }

        return number;
    }

    /// <summary>Records that a value equals whatever has a number, if there are both.</summary>
    public void Equate(ValueId value, int number)
    {
        if (value.Exists && number != None)
            _ofValues[value] = number;
    }
}

namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>
/// How far each value of some straight code moves from one round of a loop to the next: 0 if it is invariant, and null if that is
/// no constant. An address moves by bytes.
/// </summary>
internal sealed class Strides
{
    private readonly Dictionary<Value, long?> _strides;

    /// <param name="code">The code.</param>
    /// <param name="accesses">Its loads and stores.</param>
    /// <param name="ofInputs">The strides of the registers that it reads and does not set. Any that is left out is invariant.</param>
    public Strides(List<Instruction> code, Accesses accesses, Dictionary<Value, long?> ofInputs)
    {
        _strides = new(ofInputs);
        foreach (var instruction in code.Where(instruction => instruction.Result.Exists))
        {
            var stride = accesses.IsPure(instruction) ? Evaluate(instruction) : null;
            _strides[instruction.Result] = instruction.Result.Type == LowType.I32 ? (int?)stride : stride;
        }
    }

    public long? this[Value value] => _strides.GetValueOrDefault(value, 0);

    private long? Evaluate(Instruction instruction)
    {
        var (op, a, b, c) = instruction;
        if (this[a] == 0 && this[b] == 0 && this[c] == 0)
            return 0;

        var isInt = instruction.Result.Type == LowType.I32;
        return op switch
        {
            Op.Copy => this[a],
            Op.Add when isInt => this[a] + this[b],
            Op.Subtract when isInt => this[a] - this[b],
            Op.Multiply when isInt && b.IsConstant => this[a] * b.Bits,
            Op.Multiply when isInt && a.IsConstant => a.Bits * this[b],
            Op.Offset => this[a] + this[b] * c.Bits,
            _ => null,
        };
    }
}

namespace Alan.CodeAnalysis.Low;

/// <summary>Goes through the operands of an instruction without allocating, and without copying it.</summary>
internal ref struct OperandList
{
    private const int NamedOperands = 3;

    private readonly ref readonly Instruction _instruction;
    private int _next;

    public OperandList(in Instruction instruction) => _instruction = ref instruction;

    public Value Current { get; private set; }

    public readonly OperandList GetEnumerator() => this;

    // Named operands have no gaps: there is no B without an A, and no C without a B.
    public bool MoveNext()
    {
        if (_next < NamedOperands)
        {
            Current = _next switch
            {
                0 => _instruction.A,
                1 => _instruction.B,
                _ => _instruction.C,
            };
            _next++;
            if (Current.Exists)
                return true;
            _next = NamedOperands;
        }

        if (_instruction.Arguments is not { } arguments || _next - NamedOperands == arguments.Length)
            return false;
        Current = arguments[_next - NamedOperands];
        _next++;
        return true;
    }
}

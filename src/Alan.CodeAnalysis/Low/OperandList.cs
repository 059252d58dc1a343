namespace Alan.CodeAnalysis.Low;

/// <summary>Goes through the operands of an instruction without allocating.</summary>
internal struct OperandList(Instruction instruction)
{
    private const int NamedOperands = 3;

    private int _next;

    public Value Current { get; private set; }

    public readonly OperandList GetEnumerator() => this;

    public bool MoveNext()
    {
        var count = NamedOperands + (instruction.Arguments?.Length ?? 0);
        while (_next < count)
        {
            Current = _next switch
            {
                0 => instruction.A,
                1 => instruction.B,
                2 => instruction.C,
                _ => instruction.Arguments![_next - NamedOperands],
            };
            _next++;
            if (Current.Exists)
                return true;
        }

        return false;
    }
}

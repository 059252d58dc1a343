namespace Alan.CodeAnalysis.Low;

/// <summary>The shape of a slot or a global: some cells of one type.</summary>
internal readonly record struct Storage(LowType Cell, long Count = 1)
{
    public bool IsScalar => Count == 1;

    public long SizeOn(MachineTraits machine) => Count * Cell.SizeOn(machine);
}

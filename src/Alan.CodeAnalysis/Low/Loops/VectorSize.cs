namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>The vector that loops are shaped for, which is that of AVX2. On a machine with another, they are still right.</summary>
internal static class VectorSize
{
    private const int Bytes = 32;

    public static int SizeOf(Instruction access) => access.Cell.SizeOn(pointerSize: sizeof(long));

    /// <summary>How many rounds fill a vector with the smallest cells that some accesses reach.</summary>
    public static int LanesFor(IEnumerable<Instruction> accesses) => Bytes / accesses.Min(SizeOf);
}

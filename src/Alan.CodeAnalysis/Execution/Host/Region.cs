using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A value in the interpreter's memory. An array of any rank is its cells, row after row.</summary>
/// <param name="Type">Its type.</param>
/// <param name="Address">Where it starts.</param>
/// <param name="Size">How many bytes it has.</param>
internal readonly record struct Region(TypeSymbol Type, int Address, int Size)
{
    public static Region Of(TypeSymbol type, int address) => new(type, address, (int)type.Size);

    /// <summary>An array whose type may not give its length.</summary>
    public static Region OfArray(TypeSymbol type, int address, int length) => new(type, address, length * (int)type.Element!.Size);

    public int Length => Size / (int)Type.Element!.Size;

    public Region ElementAt(int offset) => Of(Type.Element!, Address + offset * (int)Type.Element!.Size);
}

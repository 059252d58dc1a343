using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// An int expression in a loop that is linear in the loop's counter, and otherwise made of what the loop does not change.
/// </summary>
/// <param name="Opcode">An addition, subtraction or multiplication; a copy or a load for a leaf.</param>
/// <param name="Leaf">
/// A constant, a variable as it is when the loop is entered, or the address that is loaded from; null for the counter and for operations.
/// </param>
/// <param name="Left">The first operand of an operation.</param>
/// <param name="Right">The second.</param>
internal sealed record LinearTerm(Opcode Opcode, Operand? Leaf = null, LinearTerm? Left = null, LinearTerm? Right = null)
{
    private const int LargestSize = 40;

    public static LinearTerm Counter { get; } = new(Opcode.Copy);

    /// <summary>For a load from an array, the subscript, which does not vary.</summary>
    public LinearTerm? Subscript { get; private init; }

    public bool Varies { get; } = Left is null ? Leaf is null : Left.Varies || Right!.Varies;

    /// <summary>Its value, if it is a constant.</summary>
    public int? Known => (Leaf as Constant)?.Integer;

    public bool IsUnit => Known is 1 or -1;

    /// <summary>Itself and all the terms inside it.</summary>
    public IEnumerable<LinearTerm> Parts => Left is null ? [this] : [this, .. Left.Parts, .. Right!.Parts];

    /// <summary>Whether the counter is multiplied by a variable.</summary>
    public bool HasUnknownStride =>
        Parts.Any(part => part is { Opcode: Opcode.Multiply, Varies: true, Left.Known: null, Right.Known: null });

    private int Size { get; } = Left is null ? 1 : Left.Size + Right!.Size + 1;

    public static LinearTerm Of(Operand leaf) => new(Opcode.Copy, leaf);

    /// <summary>A cell that the loop does not change: that at an address, or an element of the array there.</summary>
    public static LinearTerm Load(Operand address, LinearTerm? subscript) => new(Opcode.Load, address) { Subscript = subscript };

    /// <summary>Null if either operand is, or if the result is not linear.</summary>
    public static LinearTerm? Apply(Opcode opcode, LinearTerm? left, LinearTerm? right)
    {
        if (left is null || right is null || left.Size + right.Size > LargestSize)
            return null;
        var isQuadratic = opcode == Opcode.Multiply && left.Varies && right.Varies;
        return isQuadratic ? null : new(opcode, null, left, right);
    }

    /// <summary>The term less a base, if it is that base plus or minus something that does not vary.</summary>
    public LinearTerm? OffsetFrom(LinearTerm origin) => this switch
    {
        _ when this == origin => Of(Constant.Of(0)),
        { Opcode: Opcode.Add or Opcode.Subtract, Right.Varies: false } when Left!.OffsetFrom(origin) is { } inner =>
            Left == origin && Opcode == Opcode.Add ? Right : Apply(Opcode, inner, Right),
        { Opcode: Opcode.Add, Left.Varies: false } when Right == origin => Left,
        _ => null,
    };
}

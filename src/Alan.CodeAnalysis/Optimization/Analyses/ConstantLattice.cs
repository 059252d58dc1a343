using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>What constant propagation knows of a value. It only ever moves down.</summary>
/// <remarks><code>
///       Undefined             no definition has been reached yet
///      /    |    \
///  .. 0     1     2 ..        always this constant, so far
///      \    |    /
///        Varying
/// </code></remarks>
internal readonly record struct ConstantLattice
{
    private static readonly Constant VaryingMark = Constant.Zero(TypeSymbol.Error);

    private readonly Constant? _state;

    private ConstantLattice(Constant state) => _state = state;

    public static ConstantLattice Undefined => default;

    public static ConstantLattice Varying => new(VaryingMark);

    public bool IsUndefined => _state is null;

    public bool IsVarying => ReferenceEquals(_state, VaryingMark);

    /// <summary>The constant; null at the top and at the bottom.</summary>
    public Constant? Constant => IsVarying ? null : _state;

    public static ConstantLattice Of(Constant constant) => new(constant);

    public ConstantLattice Meet(ConstantLattice other)
    {
        if (IsUndefined)
            return other;
        return other.IsUndefined || other == this ? this : Varying;
    }
}

using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Static single assignment as a layer over the quads, which themselves keep the source's variables. It says which
/// value each operand reads, so passes work sparsely, yet nothing has to be translated back for a listing.
/// </summary>
/// <remarks><code>
/// the quads                      the layer
///                                x0 = entry
///       x = 1                    x2 = result
/// top:                           x1 = phi(x2, x4)
///       call f()                 x3 = clobber(x1), as f may write x
///       x = x + 1                x4 = result; reads x3
///       jump top
/// </code></remarks>
internal sealed partial class SsaForm
{
    /// <summary>First the entry values, in the order of the slots; then the phis; then what the quads define.</summary>
    private readonly List<SsaValue> _values;

    /// <summary>The values that the operands read, quad after quad.</summary>
    private readonly ValueId[] _operandValues;

    /// <summary>The values of the hidden reads. Each quad has a stretch of them.</summary>
    private readonly List<ValueId> _hiddenValues = [];
    private readonly (int Start, int Count)[] _hiddenValuesOfQuad;

    private readonly IdRange<ValueId>[] _definedByQuad;
    private readonly Adjacency _phisOfBlock;
    private readonly Adjacency _inputsOfPhi;
    private readonly Adjacency _inputsFromBlock;

    // Few passes go from a value to its readers, so these wait until they are asked for.
    private Adjacency? _quadsReadingValue;
    private Adjacency? _inputsReadingValue;

    public Routine Routine { get; }

    public TrackedVariables Tracked { get; }

    public QuadTable Quads { get; }

    public DominatorTree Dominators { get; }

    public int ValueCount => _values.Count;

    public IdRange<ValueId> Values => new(0, ValueCount);

    /// <summary>The inputs of all phis. Elsewhere an input goes by its index here.</summary>
    public List<PhiInput> PhiInputs { get; } = [];

    public SsaValue this[ValueId value] => _values[value];

    public static ValueId EntryValueOf(Slot slot) => new(slot.Index);

    public Variable VariableOf(ValueId value) => Tracked[this[value].Slot];

    /// <summary>Whether a value is the zero with which one of the routine's own variables starts.</summary>
    public bool IsInitialZero(ValueId value) =>
        this[value].Kind == ValueKind.Entry && VariableOf(value) is { Kind: VariableKind.Local } local && local.Owner == Routine.Symbol;

    /// <summary>Whether a value is in a variable that only quads that name it can change.</summary>
    public bool IsPrivate(ValueId value) => value.Exists && Tracked.IsPrivate(this[value].Slot);

    public bool IsReachable(QuadId quad) => Routine.Graph.IsReachable(Quads.BlockOf(quad));

    /// <summary>The value that each operand of a quad reads.</summary>
    public ReadOnlySpan<ValueId> OperandsOf(QuadId quad) => Quads.PartOf(_operandValues.AsSpan(), quad);

    /// <summary>The values that a quad may read without naming them.</summary>
    public ReadOnlySpan<ValueId> HiddenOperandsOf(QuadId quad)
    {
        var (start, count) = _hiddenValuesOfQuad[quad];
        return CollectionsMarshal.AsSpan(_hiddenValues).Slice(start, count);
    }

    /// <summary>The values that a quad makes: its clobbers, and last its result.</summary>
    public IdRange<ValueId> DefinedBy(QuadId quad) => _definedByQuad[quad];

    public ValueId ResultOf(QuadId quad)
    {
        var defined = DefinedBy(quad);
        return !defined.IsEmpty && this[defined.Last].Kind == ValueKind.Result ? defined.Last : ValueId.None;
    }

    public ReadOnlySpan<ValueId> PhisOf(int block) => MemoryMarshal.Cast<int, ValueId>(_phisOfBlock[block]);

    /// <summary>The inputs of a phi; none for another value.</summary>
    public ReadOnlySpan<int> InputsOf(ValueId phi) => _inputsOfPhi[phi];

    /// <summary>The inputs that a block gives to the phis of its successors.</summary>
    public ReadOnlySpan<int> InputsFrom(int block) => _inputsFromBlock[block];

    /// <summary>The phi inputs that carry a value.</summary>
    public ReadOnlySpan<int> InputsReading(ValueId value)
    {
        _inputsReadingValue ??= GroupInputs(ValueCount, input => input.Value);
        return _inputsReadingValue.Value[value];
    }

    /// <summary>The quads that name a value as an operand.</summary>
    public ReadOnlySpan<QuadId> QuadsReading(ValueId value)
    {
        _quadsReadingValue ??= GroupQuadsByOperand();
        return MemoryMarshal.Cast<int, QuadId>(_quadsReadingValue.Value[value]);
    }
}

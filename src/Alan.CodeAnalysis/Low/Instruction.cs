using System.Diagnostics.CodeAnalysis;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>One instruction. <see cref="Op"/> says what its fields mean; those that it does not use have their defaults.</summary>
internal readonly record struct Instruction(Op Op, Value A = default, Value B = default, Value C = default)
{
    /// <summary>The register that it sets.</summary>
    public Value Result { get; init; }

    /// <summary>Never changed once it is given, so instructions may share it.</summary>
    public Value[]? Arguments { get; init; }

    public Condition Condition { get; init; }

    public Marks Marks { get; init; }

    public RuntimeError Error { get; init; }

    public BlockId Target { get; init; }

    public BlockId Otherwise { get; init; }

    /// <summary>Where an error in a call, a check or a trap goes. A step removes it.</summary>
    public BlockId Handler { get; init; }

    /// <summary>The line of the source; 0 in a prologue.</summary>
    public int Line { get; init; }

    /// <summary>What the source calls the array, if this checks an index or reports a bad one.</summary>
    public string? ArrayName { get; init; }

    /// <summary>What a load or a store adds to its address.</summary>
    public long Displacement => Op == Op.Load ? B.Bits : C.Bits;

    /// <summary>The type of the cell that a load or a store reaches.</summary>
    public LowType Cell
    {
        get
        {
            if (Has(Marks.Byte))
                return LowType.I8;
            return Op == Op.Load ? Result.Type : B.Type;
        }
    }

    /// <summary>
    /// Whether it only computes its result from its operands, and cannot fail, so that it may run where it would not have.
    /// </summary>
    public bool CanRunEarly => Op.IsArithmetic() && (!Op.IsDivision() || B is { IsConstant: true, Bits: > 0 });

    /// <summary>All that it reads, in order.</summary>
    [UnscopedRef]
    public OperandList Operands => new(in this);

    public bool Has(Marks marks) => (Marks & marks) != 0;

    public bool Mentions(ValueKind kind)
    {
        foreach (var operand in Operands)
        {
            if (operand.Kind == kind)
                return true;
        }

        return false;
    }

    /// <summary>The same load or store, of another cell.</summary>
    public Instruction At(Value address, long displacement) =>
        Op == Op.Load ? this with { A = address, B = Value.Long(displacement) } : this with { A = address, C = Value.Long(displacement) };

    public Instruction WithOperands(Func<Value, Value> map)
    {
        Value Map(Value value) => value.Exists ? map(value) : value;
        var mapped = this with { A = Map(A), B = Map(B), C = Map(C) };
        if (Arguments is null)
            return mapped;

        var arguments = new Value[Arguments.Length];
        for (var index = 0; index < arguments.Length; index++)
            arguments[index] = map(Arguments[index]);
        return mapped with { Arguments = arguments };
    }

    public Instruction WithLabels(Func<BlockId, BlockId> map)
    {
        BlockId Map(BlockId label) => label.Exists ? map(label) : label;
        return this with { Target = Map(Target), Otherwise = Map(Otherwise), Handler = Map(Handler) };
    }
}

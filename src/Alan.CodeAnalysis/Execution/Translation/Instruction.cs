using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A quad, or part of one, with its operands resolved to slots. Each <see cref="Operation"/> says which fields it uses.</summary>
internal readonly record struct Instruction(Operation Operation, MemorySlot Left = default, MemorySlot Right = default)
{
    /// <summary>The <see cref="Handler"/> of an instruction outside any <c>try</c>.</summary>
    public const int NoHandler = Quad.NoBlock;

    public MemorySlot Result { get; init; }

    /// <summary>The slot that holds an array's length.</summary>
    public MemorySlot Length { get; init; }

    /// <summary>A number of bytes.</summary>
    public int Size { get; init; }

    /// <summary>A distance in bytes.</summary>
    public int Offset { get; init; }

    /// <summary>The instruction to go to. Until that is known, it is the index of a jump's block, or of a call's routine.</summary>
    public int Target { get; init; }

    /// <summary>The instruction that handles its errors. Until that is known, it is the index of a block.</summary>
    public int Handler { get; init; }

    /// <summary>The line of the source.</summary>
    public int Line { get; init; }

    public LibraryCall? LibraryCall { get; init; }

    public HostSite? HostSite { get; init; }

    /// <summary>What the source calls the array whose index it checks.</summary>
    public string? ArrayName { get; init; }

    // The rest are other names for fields that their operations have no other use for.
    public MemorySlot StoredValue { get => Result; init => Result = value; }

    public MemorySlot DisplayCell { get => Left; init => Left = value; }

    public int FirstIndex { get => Offset; init => Offset = value; }

    public int StackNeeded { get => Offset; init => Offset = value; }

    public Relation Relation { get => (Relation)Offset; init => Offset = (int)value; }

    public Opcode RealOpcode { get => (Opcode)Offset; init => Offset = (int)value; }

    public RuntimeError Error { get => (RuntimeError)Offset; init => Offset = (int)value; }

    public static Instruction BranchIf(Relation relation, MemorySlot left, MemorySlot right, int target) =>
        new(OperationFacts.IntegerBranchIf(relation), left, right) { Relation = relation, Target = target };
}

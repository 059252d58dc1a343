using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>The named sets of the interpreter's operations, and the choice among those that differ in a size or a relation.</summary>
internal static class OperationFacts
{
    public static OperationCategory Category(this Operation operation) => operation switch
    {
        Operation.Add or Operation.Subtract or Operation.Multiply => OperationCategory.Word,
        Operation.AddExact or Operation.SubtractExact or Operation.MultiplyExact => OperationCategory.Word,
        Operation.Divide or Operation.Remainder or Operation.LowByte => OperationCategory.Word,
        Operation.Not or Operation.And or Operation.Or => OperationCategory.Word,
        Operation.Load1 or Operation.Load4 or Operation.LoadElement1 or Operation.LoadElement4 => OperationCategory.Word,

        Operation.JumpIfEqual or Operation.JumpIfLess or Operation.JumpIfGreater => OperationCategory.IntegerBranch,
        Operation.JumpIfNotEqual or Operation.JumpIfLessOrEqual or Operation.JumpIfGreaterOrEqual => OperationCategory.IntegerBranch,
        Operation.Jump or Operation.JumpIfReals or Operation.JumpIfStrings => OperationCategory.OtherJump,

        Operation.Move4 or Operation.Move8 or Operation.Load8 or Operation.Real => OperationCategory.Other,
        Operation.SlotAddress or Operation.OuterAddress or Operation.Element or Operation.UncheckedElement => OperationCategory.Other,
        Operation.Store1 or Operation.Store4 or Operation.Store8 => OperationCategory.Other,
        Operation.StoreElement1 or Operation.StoreElement4 or Operation.CopyBytes or Operation.ClearBytes => OperationCategory.Other,
        Operation.Call or Operation.Enter or Operation.Return or Operation.ReturnArray => OperationCategory.Other,
        Operation.Library or Operation.CheckPointer or Operation.Fail or Operation.Halt => OperationCategory.Other,
        Operation.Host or Operation.Break => OperationCategory.Other,
        _ => throw Unhandled.Member(operation),
    };

    /// <summary>Whether it may go to a block of its own routine.</summary>
    public static bool IsJump(this Operation operation) =>
        operation.Category() is OperationCategory.IntegerBranch or OperationCategory.OtherJump;

    public static bool ChecksIndex(this Operation operation) =>
        operation is Operation.Element
            or Operation.LoadElement1 or Operation.LoadElement4
            or Operation.StoreElement1 or Operation.StoreElement4;

    public static Operation IntegerBranchIf(Relation relation) => relation switch
    {
        Relation.Equal => Operation.JumpIfEqual,
        Relation.NotEqual => Operation.JumpIfNotEqual,
        Relation.Less => Operation.JumpIfLess,
        Relation.LessOrEqual => Operation.JumpIfLessOrEqual,
        Relation.Greater => Operation.JumpIfGreater,
        Relation.GreaterOrEqual => Operation.JumpIfGreaterOrEqual,
        _ => throw Unhandled.Member(relation),
    };

    // A byte fills its slot's four bytes, but takes only one in an array.
    public static Operation MoveOf(TypeSymbol type) => BySize(type, Operation.Move4, Operation.Move4, Operation.Move8);

    public static Operation LoadOf(TypeSymbol type) => BySize(type, Operation.Load1, Operation.Load4, Operation.Load8);

    public static Operation StoreOf(TypeSymbol type) => BySize(type, Operation.Store1, Operation.Store4, Operation.Store8);

    private static Operation BySize(TypeSymbol type, Operation one, Operation four, Operation eight) => type.Size switch
    {
        1 => one,
        4 => four,
        8 => eight,
        _ => throw new ArgumentException($"{type} is not a scalar.", nameof(type)),
    };
}

using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// An instruction names only static slots and those of the running frame. What a reference leads to, and the variables in
// outer frames, are reached through their addresses and pass through scratch slots.
internal sealed partial class InstructionWriter
{
    private int _scratchSlotsInUse;

    /// <summary>Emits an instruction with its value going to a variable, if there is one.</summary>
    private void Assign(Variable? variable, in Instruction instruction)
    {
        if (variable is not null && HoldsItsValueInReach(variable))
        {
            Emit(instruction with { Result = _layout.SlotOf(variable) });
            return;
        }

        var value = ToScratch(instruction);
        if (variable is not null)
            Emit(new(OperationFacts.StoreOf(variable.Type), AddressOf(variable), value));
    }

    /// <summary>A slot that holds the value of a scalar operand.</summary>
    private MemorySlot ValueOf(Operand operand) => operand switch
    {
        Constant constant => _layout.SlotOf(constant),
        Address address => AddressOf(address.Variable),
        Variable variable when HoldsItsValueInReach(variable) => _layout.SlotOf(variable),
        _ => ToScratch(new(OperationFacts.LoadOf(operand.Type), AddressOf(operand))),
    };

    /// <summary>A slot that holds the address of a variable's, or a constant's, value.</summary>
    private MemorySlot AddressOf(Operand operand)
    {
        if (operand is not Variable variable)
            return _layout.SlotHolding(_layout.SlotOf((Constant)operand).Offset);
        if (variable.IsReference)
            return PartOfReference(variable, MemoryLayout.AddressInReference);

        var slot = _layout.SlotOf(variable);
        if (!slot.IsInFrame)
            return _layout.SlotHolding(slot.Offset);
        return IsInReach(variable) ? ToScratch(new(Operation.SlotAddress, slot)) : OuterAddress(variable, 0);
    }

    /// <summary>A slot that holds the length of the array that an operand points to.</summary>
    private MemorySlot LengthOf(Operand pointer)
    {
        if (pointer.Type.Element!.Length is { } length)
            return _layout.SlotHolding(length);
        return PartOfReference(pointer.Root!, MemoryLayout.LengthInReference);
    }

    private MemorySlot PartOfReference(Variable reference, int offset)
    {
        if (IsInReach(reference))
            return _layout.SlotOf(reference).Plus(offset);
        return ToScratch(new(Operation.Load4, OuterAddress(reference, offset)));
    }

    private MemorySlot OuterAddress(Variable variable, int offset) => ToScratch(new(Operation.OuterAddress)
    {
        DisplayCell = _layout[variable.Owner!].DisplayCell,
        Offset = _layout.SlotOf(variable).Offset + offset,
    });

    private bool IsInReach(Variable variable) => variable.Owner == _routine.Symbol || !_layout.SlotOf(variable).IsInFrame;

    private bool HoldsItsValueInReach(Variable variable) => !variable.IsReference && IsInReach(variable);

    private MemorySlot ToScratch(in Instruction instruction)
    {
        var slot = _layout.ScratchSlot(_scratchSlotsInUse++);
        Emit(instruction with { Result = slot });
        return slot;
    }

    private void ReleaseScratchSlots() => _scratchSlotsInUse = 0;
}

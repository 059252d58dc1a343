using System.Runtime.CompilerServices;

namespace Alan.CodeAnalysis.Execution;

/// <summary>An <see cref="Instruction"/> linked for the inner loop: its slots and its target are host addresses.</summary>
internal readonly unsafe struct LinkedInstruction(in Instruction instruction, byte* memory, LinkedInstruction* code)
{
    public readonly Operation Operation = instruction.Operation;
    public readonly int Size = instruction.Size;
    public readonly int Offset = instruction.Offset;
    public readonly LinkedSlot Result = new(instruction.Result, memory);
    public readonly LinkedSlot Left = new(instruction.Left, memory);
    public readonly LinkedSlot Right = new(instruction.Right, memory);
    public readonly LinkedSlot Length = new(instruction.Length, memory);
    public readonly LinkedInstruction* Target = code + instruction.Target;

    public int FirstIndex => Offset;

    public int StackNeeded => Offset;

    /// <summary>The cell is static, so it needs no frame.</summary>
    public ref int DisplayCell => ref *(int*)Left.Base;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StoredValue(Frame frame) => frame[Result];

    /// <summary>As unsigned numbers, one comparison tests both bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsIndexInBounds(Frame frame) => (uint)(frame[Right] - FirstIndex) < (uint)frame[Length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ElementAddress(Frame frame) => frame[Left] + (frame[Right] - FirstIndex) * Size;
}

using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Emit.Native;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>Makes a section of a function's instructions. One assembler serves many functions in turn.</summary>
/// <remarks>
/// Labels, jumps and padding are the <i>joints</i> of the code: all else is encoded once, and does not depend on where it lies.
/// Each jump starts short, and grows if it cannot reach. That moves others, so it is repeated until none grows.
/// </remarks>
internal sealed class Assembler
{
    private const int ShortJumpSize = 2;

    /// <summary>Instructions that do nothing, by their size less one, as the processor's manual recommends.</summary>
    private static readonly byte[][] Nops =
    [
        [0x90],
        [0x66, 0x90],
        [0x0F, 0x1F, 0x00],
        [0x0F, 0x1F, 0x40, 0x00],
        [0x0F, 0x1F, 0x44, 0x00, 0x00],
        [0x66, 0x0F, 0x1F, 0x44, 0x00, 0x00],
        [0x0F, 0x1F, 0x80, 0x00, 0x00, 0x00, 0x00],
        [0x0F, 0x1F, 0x84, 0x00, 0x00, 0x00, 0x00, 0x00],
        [0x66, 0x0F, 0x1F, 0x84, 0x00, 0x00, 0x00, 0x00, 0x00],
    ];

    private readonly Encoder _encoder = new();
    private readonly List<Joint> _joints = [];

    /// <summary>The offset of each label.</summary>
    private readonly List<int> _labels = [];

    /// <summary>Where each call of the latest function returns to, if it has a <see cref="MachineInstruction.Mention"/>.</summary>
    public IEnumerable<(int Offset, int Mention)> Returns =>
        _joints.Where(joint => joint.Mention != 0).Select(joint => (joint.Offset, joint.Mention));

    private Span<Joint> Joints => CollectionsMarshal.AsSpan(_joints);

    public Section Assemble(ReadOnlySpan<MachineInstruction> code, int labelCount, int alignment)
    {
        _encoder.Clear();
        _joints.Clear();
        CollectionsMarshal.SetCount(_labels, labelCount);
        foreach (ref readonly var instruction in code)
        {
            var isPlaced = Form.Of(instruction.Mnemonic).Pattern == Pattern.Placed;
            if (!isPlaced)
                _encoder.Encode(instruction);

            // The end of a call becomes a joint of no size, to learn its offset.
            if (isPlaced || instruction.Mention != 0)
                _joints.Add(new(instruction, _encoder.Bytes.Length, _encoder.Relocations.Count));
            if (instruction.Mnemonic == Mnemonic.Align)
                alignment = Math.Max(alignment, 1 << (int)instruction.Target.Number);
        }

        var size = Place();
        while (TryGrowJumps())
            size = Place();
        return Join(size, alignment);
    }

    private static void Pad(Span<byte> padding)
    {
        while (!padding.IsEmpty)
        {
            var nop = Nops[Math.Min(padding.Length, Nops.Length) - 1];
            nop.CopyTo(padding);
            padding = padding[nop.Length..];
        }
    }

    /// <summary>Gives each joint its offset, and returns the size of all the code.</summary>
    private int Place()
    {
        var added = 0;
        foreach (ref var joint in Joints)
        {
            joint.Offset = joint.BytesBefore + added;
            if (joint.Mnemonic == Mnemonic.Label)
                _labels[joint.Operand] = joint.Offset;
            else if (joint.Mnemonic == Mnemonic.Align)
                joint.Size = -joint.Offset & ((1 << joint.Operand) - 1);
            added += joint.Size;
        }

        return _encoder.Bytes.Length + added;
    }

    private int DistanceOf(in Joint jump) => _labels[jump.Operand] - (jump.Offset + jump.Size);

    private bool TryGrowJumps()
    {
        var grew = false;
        foreach (ref var joint in Joints)
        {
            if (!joint.IsJump || joint.Size != ShortJumpSize || DistanceOf(joint) is >= sbyte.MinValue and <= sbyte.MaxValue)
                continue;
            joint.Size = (joint.Mnemonic == Mnemonic.Jump ? 1 : 2) + sizeof(int);
            grew = true;
        }

        return grew;
    }

    private Section Join(int size, int alignment)
    {
        var bytes = new byte[size];
        var relocations = _encoder.Relocations.ToArray();
        var copied = 0;
        var moved = 0;
        void CopyUpTo(int end, int endOfRelocations, int shift)
        {
            _encoder.Bytes.Span[copied..end].CopyTo(bytes.AsSpan(copied + shift));
            copied = end;
            for (; moved < endOfRelocations; moved++)
                relocations[moved] = relocations[moved] with { Offset = relocations[moved].Offset + shift };
        }

        foreach (ref readonly var joint in Joints)
        {
            CopyUpTo(joint.BytesBefore, joint.RelocationsBefore, shift: joint.Offset - joint.BytesBefore);
            if (joint.IsJump)
                WriteJump(joint, bytes.AsSpan(joint.Offset, joint.Size));
            else
                Pad(bytes.AsSpan(joint.Offset, joint.Size));
        }

        CopyUpTo(_encoder.Bytes.Length, relocations.Length, shift: size - _encoder.Bytes.Length);
        return new(SectionKind.Code, alignment, bytes, relocations);
    }

    private void WriteJump(in Joint jump, Span<byte> bytes)
    {
        var isAlways = jump.Mnemonic == Mnemonic.Jump;
        if (jump.Size == ShortJumpSize)
        {
            bytes[0] = (byte)(isAlways ? 0xEB : 0x70 + (int)jump.Condition);
            bytes[1] = (byte)DistanceOf(jump);
            return;
        }

        ReadOnlySpan<byte> opcode = isAlways ? [0xE9] : [0x0F, (byte)(0x80 + (int)jump.Condition)];
        opcode.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[opcode.Length..], DistanceOf(jump));
    }

    private struct Joint(in MachineInstruction instruction, int bytesBefore, int relocationsBefore)
    {
        public Mnemonic Mnemonic { get; } = instruction.Mnemonic;

        public ConditionCode Condition { get; } = instruction.Condition;

        public bool IsJump { get; } = instruction.IsJump;

        public int Mention { get; } = instruction.Mention;

        /// <summary>A label, or the power of two to pad to.</summary>
        public int Operand { get; } = (int)instruction.Target.Number;

        // How much the encoder had made when it came.
        public int BytesBefore { get; } = bytesBefore;

        public int RelocationsBefore { get; } = relocationsBefore;

        public int Offset { get; set; }

        public int Size { get; set; } = instruction.IsJump ? ShortJumpSize : 0;
    }
}

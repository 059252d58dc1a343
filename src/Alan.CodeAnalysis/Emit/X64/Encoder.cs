using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>
/// Turns instructions into bytes. Of several encodings it takes the one that GNU <c>as</c> does, and a test compares them.
/// </summary>
/// <remarks><code>
/// [prefix] [REX] [0F] opcode [ModRM [SIB] [displacement]] [immediate]
/// </code></remarks>
internal sealed class Encoder
{
    // The two high bits of ModRM.
    private const int NoDisplacement = 0b00;
    private const int ShortDisplacement = 0b01;
    private const int LongDisplacement = 0b10;
    private const int Direct = 0b11;

    /// <summary>As a base, the number of <c>rsp</c> means that a SIB byte follows. As an index, it means none.</summary>
    private const int UsesSib = 0b100;

    /// <summary>With no displacement, the number of <c>rbp</c> means no base: <c>rip</c> in ModRM, and nothing in SIB.</summary>
    private const int NoBase = 0b101;

    public ByteBuffer Bytes { get; } = new();

    public List<Relocation> Relocations { get; } = [];

    public void Clear()
    {
        Bytes.Clear();
        Relocations.Clear();
    }

    public void Encode(in MachineInstruction instruction)
    {
        var firstRelocation = Relocations.Count;
        EncodeForm(instruction, Form.Of(instruction.Mnemonic));

        // The processor counts from the end of the instruction, and the linker from the start of the field.
        foreach (ref var relocation in CollectionsMarshal.AsSpan(Relocations)[firstRelocation..])
        {
            if (relocation.Kind == RelocationKind.Relative)
                relocation = relocation with { Addend = relocation.Addend - (Bytes.Length - relocation.Offset) };
        }
    }

    private static int Fields(int high, int middle, int low) => high << 6 | (middle & 7) << 3 | (low & 7);

    private void EncodeForm(in MachineInstruction instruction, Form form)
    {
        var (mnemonic, width, target, source) = instruction;
        var opcode = form.Opcode + (int)instruction.Condition;
        switch (form.Pattern)
        {
            case Pattern.Bare:
                Bytes.Append((byte)opcode);
                break;
            case Pattern.Stack:
                EncodeInOpcode(opcode, Width.Int, target.Base);
                break;
            case Pattern.ToRegister:
                EncodeWithModRm(opcode, width, target.Base.Number(), source);
                if (mnemonic == Mnemonic.MaskIfEqual)
                    Bytes.Append(0);
                break;
            case Pattern.FromRegister:
                EncodeWithModRm(opcode, width, source.Base.Number(), target);
                break;
            case Pattern.Unary:
                EncodeUnary(instruction, opcode, form.Digit);
                break;
            case Pattern.Move:
                EncodeMove(width, target, source);
                break;
            case Pattern.Arithmetic:
                EncodeArithmetic(form.Digit, width, target, source);
                break;
            case Pattern.Multiply when source.IsImmediate:
                EncodeWithModRm(source.IsShort ? 0x6B : 0x69, width, target.Base.Number(), target);
                AppendImmediate(source, source.IsShort);
                break;
            case Pattern.Multiply:
                EncodeWithModRm(opcode, width, target.Base.Number(), source);
                break;
            case Pattern.Call:
                Bytes.Append((byte)opcode);
                AppendField(target, RelocationKind.Relative);
                break;
            default:
                throw Unhandled.Member(form.Pattern);
        }
    }

    private void EncodeUnary(in MachineInstruction instruction, int opcode, int digit)
    {
        var isShiftByOne = instruction is { Mnemonic: Mnemonic.Shl or Mnemonic.Sar, Source.Number: 1 };
        EncodeWithModRm(isShiftByOne ? 0xD1 : opcode, instruction.Width, digit, instruction.Target);
        if (instruction.Source.Exists && !isShiftByOne)
            AppendImmediate(instruction.Source, isByte: true);
    }

    private void EncodeMove(Width width, Operand target, Operand source)
    {
        var isByte = width == Width.Byte;
        if (source.IsRegister)
        {
            // Without a REX prefix, the low bytes of these would be ah to bh.
            var needsRex = isByte && source.Base is Register.Rbp or Register.Rsi or Register.Rdi;
            EncodeWithModRm(isByte ? 0x88 : 0x89, width, source.Base.Number(), target, needsRex);
        }
        else if (source.IsMemory)
        {
            EncodeWithModRm(0x8B, width, target.Base.Number(), source);
        }
        else if (source.NeedsRegister)
        {
            EncodeInOpcode(0xB8, width, target.Base);
            Bytes.AppendBits(source.Number);
        }
        else
        {
            if (target.IsRegister && width == Width.Int)
                EncodeInOpcode(0xB8, width, target.Base);
            else
                EncodeWithModRm(isByte ? 0xC6 : 0xC7, width, 0, target);
            AppendImmediate(source, isByte);
        }
    }

    // These are in rows of eight opcodes, by their digit.
    private void EncodeArithmetic(int digit, Width width, Operand target, Operand source)
    {
        var row = digit << 3;
        if (source.IsRegister)
        {
            EncodeWithModRm(row + 1, width, source.Base.Number(), target);
            return;
        }

        if (source.IsMemory)
        {
            EncodeWithModRm(row + 3, width, target.Base.Number(), source);
            return;
        }

        if (width == Width.Byte)
            EncodeWithModRm(0x80, width, digit, target);
        else if (source.IsShort)
            EncodeWithModRm(0x83, width, digit, target);
        else if (target == Register.Rax)
            EncodeInOpcode(row + 5, width, Register.Rax);
        else
            EncodeWithModRm(0x81, width, digit, target);
        AppendImmediate(source, isByte: width == Width.Byte || source.IsShort);
    }

    private void EncodeInOpcode(int opcode, Width width, Register register)
    {
        AppendRex(width, 0, register, isForced: false);
        Bytes.Append((byte)(opcode + (register.Number() & 7)));
    }

    /// <param name="opcode">With its prefix and its escape, if it has them.</param>
    /// <param name="width">That of the operands.</param>
    /// <param name="middle">A register's number, or the opcode's digit.</param>
    /// <param name="other">A register or memory.</param>
    /// <param name="needsRex">Whether there must be a REX prefix even if it has no bit set.</param>
    private void EncodeWithModRm(int opcode, Width width, int middle, Operand other, bool needsRex = false)
    {
        if (opcode > 0xFFFF)
            Bytes.Append((byte)(opcode >> 16));
        AppendRex(width, middle, other, needsRex);
        if (opcode > 0xFF)
            Bytes.Append((byte)(opcode >> 8));
        Bytes.Append((byte)opcode);

        if (other.IsRegister)
            Bytes.Append((byte)Fields(Direct, middle, other.Base.Number()));
        else if (other.Base == Register.None)
            AppendAddressOfSymbol(middle, other);
        else
            AppendAddress(middle, other);
    }

    // It holds the width, and the fourth bit of each register's number.
    private void AppendRex(Width width, int middle, Operand other, bool isForced)
    {
        var bits = (width == Width.Long ? 8 : 0) | middle >> 3 << 2 | other.Index.Number() >> 3 << 1 | other.Base.Number() >> 3;
        if (bits != 0 || isForced)
            Bytes.Append((byte)(0x40 | bits));
    }

    private void AppendAddressOfSymbol(int middle, Operand address)
    {
        if (address.Index == Register.None)
        {
            Bytes.Append((byte)Fields(NoDisplacement, middle, NoBase));
            AppendField(address, RelocationKind.Relative);
            return;
        }

        Bytes.Append((byte)Fields(NoDisplacement, middle, UsesSib));
        Bytes.Append((byte)Fields(byte.Log2(address.Scale), address.Index.Number(), NoBase));
        AppendField(address, RelocationKind.Absolute);
    }

    private void AppendAddress(int middle, Operand address)
    {
        var baseNumber = address.Base.Number() & 7;
        var mode = LongDisplacement;
        if (address.Number == 0 && baseNumber != NoBase)
            mode = NoDisplacement;
        else if (address.Number == (sbyte)address.Number)
            mode = ShortDisplacement;

        var hasIndex = address.Index != Register.None;
        Bytes.Append((byte)Fields(mode, middle, hasIndex ? UsesSib : baseNumber));
        if (hasIndex)
            Bytes.Append((byte)Fields(byte.Log2(address.Scale), address.Index.Number(), baseNumber));
        else if (baseNumber == UsesSib)
            Bytes.Append((byte)Fields(0, UsesSib, baseNumber));

        if (mode != NoDisplacement)
            AppendImmediate(address, isByte: mode == ShortDisplacement);
    }

    private void AppendImmediate(Operand operand, bool isByte)
    {
        if (isByte)
            Bytes.Append((byte)operand.Number);
        else
            AppendField(operand, RelocationKind.Absolute);
    }

    private void AppendField(Operand operand, RelocationKind kind)
    {
        if (operand.Symbol != 0)
            Relocations.Add(new(Bytes.Length, kind, operand.Symbol, (int)operand.Number));
        Bytes.AppendBits(operand.Symbol == 0 ? (int)operand.Number : 0);
    }
}

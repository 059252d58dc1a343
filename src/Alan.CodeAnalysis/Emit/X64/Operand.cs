using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>An operand of a machine instruction. The default is none.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Base">A register operand's register, or an address's first.</param>
/// <param name="Index">An address's second register.</param>
/// <param name="Scale">What that is multiplied by: 1, 2, 4 or 8.</param>
/// <param name="Symbol">Its place in <see cref="ProgramSymbols"/>; 0 for none.</param>
/// <param name="Number">An immediate, a displacement or a label.</param>
internal readonly record struct Operand(
    OperandKind Kind, Register Base = Register.None, Register Index = Register.None, byte Scale = 0, int Symbol = 0, long Number = 0)
{
    public bool Exists => Kind != OperandKind.None;

    public bool IsRegister => Kind == OperandKind.Register;

    public bool IsRealRegister => IsRegister && Base.IsReal();

    public bool IsImmediate => Kind == OperandKind.Immediate;

    public bool IsMemory => Kind == OperandKind.Memory;

    public bool IsZero => IsImmediate && Symbol == 0 && Number == 0;

    /// <summary>Whether it is an immediate that fits the one byte of an instruction's short form.</summary>
    public bool IsShort => IsImmediate && Symbol == 0 && Number == (sbyte)Number;

    /// <summary>Whether no instruction but a move into a register can take it.</summary>
    public bool NeedsRegister => Kind == OperandKind.Address || (IsImmediate && Number != (int)Number);

    public static implicit operator Operand(Register register) => new(OperandKind.Register, register);

    public static Operand Immediate(long number) => new(OperandKind.Immediate, Number: number);

    public static Operand Memory(Register pointer, int displacement = 0) => new(OperandKind.Memory, pointer, Number: displacement);

    public static Operand Label(BlockId label) => new(OperandKind.Label, Number: label.Index);

    public static Operand Function(int symbol) => new(OperandKind.Function, Symbol: symbol);

    /// <summary>Whether its value depends on a register.</summary>
    public bool Mentions(Register register) => Base == register || Index == register;

    public Operand AsAddress() => this with { Kind = OperandKind.Address };

    /// <summary>The memory some bytes further on. Truncating is safe: so large an offset comes only after a failure.</summary>
    public Operand Plus(long bytes) => this with { Number = (int)(Number + bytes) };
}

using System.Text;
using Alan.CodeAnalysis.Quads;
using static Alan.CodeAnalysis.Emit.X64.Pattern;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>How an instruction is spelled and encoded.</summary>
/// <param name="name">In AT&amp;T's syntax, without the suffixes for its condition and its width.</param>
/// <param name="pattern">Its family.</param>
/// <param name="opcode">Its bytes: perhaps a prefix, perhaps the escape <c>0F</c>, and the last.</param>
/// <param name="digit">The part of the opcode that stands in the place of a register.</param>
internal sealed class Form(string name, Pattern pattern, int opcode = 0, int digit = 0)
{
    private static readonly Form[] Table = Array.ConvertAll(Enum.GetValues<Mnemonic>(), Describe);

    public byte[] Name { get; } = Encoding.ASCII.GetBytes(name);

    public Pattern Pattern => pattern;

    public int Opcode => opcode;

    public int Digit => digit;

    /// <summary>Whether the name is written without a suffix for its width.</summary>
    public bool IsWhole { get; private init; }

    /// <summary>The width of its source, if that is not the instruction's.</summary>
    public Width SourceWidth { get; private init; }

    public static Form Of(Mnemonic mnemonic) => Table[(int)mnemonic];

    private static Form Describe(Mnemonic mnemonic) => mnemonic switch
    {
        Mnemonic.Label => new("", Placed),
        Mnemonic.Align => new(".p2align", Placed),

        Mnemonic.Mov => new("mov", Move),
        Mnemonic.ZeroExtendByte => new("movzb", ToRegister, 0x0F_B6) { SourceWidth = Width.Byte },
        Mnemonic.SignExtend => new("movsl", ToRegister, 0x63) { SourceWidth = Width.Int },
        Mnemonic.Lea => new("lea", ToRegister, 0x8D),
        Mnemonic.Push => new("push", Stack, 0x50),
        Mnemonic.Pop => new("pop", Stack, 0x58),

        Mnemonic.Add => new("add", Pattern.Arithmetic, digit: 0),
        Mnemonic.Or => new("or", Pattern.Arithmetic, digit: 1),
        Mnemonic.And => new("and", Pattern.Arithmetic, digit: 4),
        Mnemonic.Sub => new("sub", Pattern.Arithmetic, digit: 5),
        Mnemonic.Xor => new("xor", Pattern.Arithmetic, digit: 6),
        Mnemonic.Cmp => new("cmp", Pattern.Arithmetic, digit: 7),
        Mnemonic.Imul => new("imul", Multiply, 0x0F_AF),
        Mnemonic.Shl => new("shl", Unary, 0xC1, digit: 4),
        Mnemonic.Sar => new("sar", Unary, 0xC1, digit: 7),
        Mnemonic.FlipBit => new("btc", Unary, 0x0F_BA, digit: 7),
        Mnemonic.Neg => new("neg", Unary, 0xF7, digit: 3),
        Mnemonic.Mul => new("mul", Unary, 0xF7, digit: 4),
        Mnemonic.Div => new("div", Unary, 0xF7, digit: 6),
        Mnemonic.Idiv => new("idiv", Unary, 0xF7, digit: 7),
        Mnemonic.SpreadSign => new("cltd", Bare, 0x99),

        Mnemonic.Test => new("test", FromRegister, 0x85),
        Mnemonic.SetIf => new("set", Unary, 0x0F_90) { IsWhole = true },
        Mnemonic.MoveIf => new("cmov", ToRegister, 0x0F_40) { IsWhole = true },
        Mnemonic.JumpIf => new("j", Placed),
        Mnemonic.Jump => new("jmp", Placed),
        Mnemonic.Call => new("call", Call, 0xE8),
        Mnemonic.Ret => new("ret", Bare, 0xC3),

        Mnemonic.CopyReal => new("movaps", ToRegister, 0x0F_28),
        Mnemonic.LoadReal => new("movsd", ToRegister, 0xF2_0F_10),
        Mnemonic.StoreReal => new("movsd", FromRegister, 0xF2_0F_11),
        Mnemonic.StoreVector => new("movups", FromRegister, 0x0F_11),
        Mnemonic.BitsToReal => new("mov", ToRegister, 0x66_0F_6E),
        Mnemonic.RealToBits => new("mov", FromRegister, 0x66_0F_7E),
        Mnemonic.XorReal => new("xorps", ToRegister, 0x0F_57),
        Mnemonic.AddReal => new("addsd", ToRegister, 0xF2_0F_58),
        Mnemonic.MulReal => new("mulsd", ToRegister, 0xF2_0F_59),
        Mnemonic.SubReal => new("subsd", ToRegister, 0xF2_0F_5C),
        Mnemonic.DivReal => new("divsd", ToRegister, 0xF2_0F_5E),
        Mnemonic.CompareReal => new("ucomisd", ToRegister, 0x66_0F_2E),
        Mnemonic.MaskIfEqual => new("cmpeqsd", ToRegister, 0xF2_0F_C2),
        _ => throw Unhandled.Member(mnemonic),
    };
}

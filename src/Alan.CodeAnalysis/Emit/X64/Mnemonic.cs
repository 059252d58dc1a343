namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>
/// The instructions that are used. All are in the first processors of the family. <see cref="Form"/> spells and encodes them.
/// </summary>
internal enum Mnemonic : byte
{
    /// <summary>No instruction: the place of a label.</summary>
    Label,

    /// <summary>No instruction: padding up to a multiple of two to the power of its operand.</summary>
    Align,

    Mov,
    ZeroExtendByte,
    SignExtend,
    Lea,
    Push,
    Pop,

    Add,
    Sub,
    And,
    Or,
    Xor,
    Imul,
    Neg,
    Shl,
    Sar,
    FlipBit,

    // These work on rdx and rax as one.
    SpreadSign,
    Mul,
    Div,
    Idiv,

    Cmp,
    Test,
    SetIf,
    MoveIf,
    JumpIf,
    Jump,
    Call,
    Ret,

    CopyReal,
    LoadReal,
    StoreReal,
    StoreVector,
    BitsToReal,
    RealToBits,
    XorReal,
    AddReal,
    SubReal,
    MulReal,
    DivReal,
    CompareReal,

    /// <summary>Makes its target all ones if two reals are equal, and else zero.</summary>
    MaskIfEqual,
}

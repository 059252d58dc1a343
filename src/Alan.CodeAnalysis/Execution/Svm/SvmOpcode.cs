namespace Alan.CodeAnalysis.Execution;

/// <summary>The SVM's instructions, under the course's mnemonics.</summary>
internal enum SvmOpcode : byte
{
    /// <summary>The second address of a branch, where no instruction begins.</summary>
    None,
    Load,
    Store,
    Storei,
    Move,
    Add,
    Sub,
    Mul,
    Div,
    Addi,
    Subi,
    Muli,
    Divi,
    Push,
    Pushr,
    Pop,
    Popr,
    B,
    Beq,
    Bleq,
    Bl,
    Bg,
    Bgeq,
    Jsub,
    Rsub,
    Halt,
}

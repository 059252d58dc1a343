namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>The low four bits are the processor's number for a register.</summary>
internal enum Register : byte
{
    None = 0,

    Rax = 0x10,
    Rcx = 0x11,
    Rdx = 0x12,
    Rbx = 0x13,
    Rsp = 0x14,
    Rbp = 0x15,
    Rsi = 0x16,
    Rdi = 0x17,
    R8 = 0x18,
    R9 = 0x19,
    R10 = 0x1A,
    R11 = 0x1B,
    R12 = 0x1C,
    R13 = 0x1D,
    R14 = 0x1E,
    R15 = 0x1F,

    // The others between these need no names.
    Xmm0 = 0x20,
    Xmm14 = 0x2E,
    Xmm15 = 0x2F,
}

using Alan.CodeAnalysis.Emit.Risc;

namespace Alan.CodeAnalysis.Emit.RiscV;

/// <summary>RV32IM, as RARS and GNU <c>as</c> assemble it, with the system calls of RARS.</summary>
internal sealed class RiscVMachine : RiscMachine
{
    private const string Far = "t6";

    public override string Name => "riscv";

    public override string Title => "RISC-V";

    // `fp` is `s0`, so the main frame is in `gp`.
    public override Registers Registers => new()
    {
        Zero = "zero",
        Stack = "sp",
        ReturnAddress = "ra",
        Service = "a7",
        Result = "a0",
        Far = Far,
        Frame = "fp",
        MainFrame = "gp",
        Limit = "s1",
        Arguments = ["a0", "a1", "a2", "a3"],
        Temporaries = ["t0", "t1", "t2", "t3", "a4", "a5", "a6"],
        Saved = ["s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11"],
        Scratch = ("t4", "t5"),
    };

    public override int LargestImmediate => (1 << 11) - 1;

    public override int BranchReach => (1 << 12) - Line.WordBytes;

    public override int JumpReach => (1 << 20) - Line.WordBytes;

    public override bool DivisionTraps => false;

    public override string StringDirective => ".asciz";

    public override string FailRoutine => """
        # Writes the message at t0 to standard error, with the line in t1 for each byte 1, and exits with 70.
        fail: lbu t2,0(t0)
        beqz t2,fail_exit
        mv a1,t0
        li a2,1
        bne t2,a2,fail_write
        la a1,digits
        addi a1,a1,12
        li a2,0
        li t3,10
        fail_digit: rem t2,t1,t3
        div t1,t1,t3
        addi t2,t2,48
        addi a1,a1,-1
        sb t2,0(a1)
        addi a2,a2,1
        bnez t1,fail_digit
        fail_write: li a0,2
        li a7,64
        ecall
        addi t0,t0,1
        j fail
        fail_exit: li a0,70
        li a7,93
        ecall
        """;

    // A store has no register to spare for the address of a label.
    public override IEnumerable<string> OperandsOf(Line line) =>
        line is { Operation: Operation.StoreWord or Operation.StoreByte, AccessesLabel: true } ? [.. line.Operands, Far] : line.Operands;

    public override string MnemonicOf(Line line) => line.Operation switch
    {
        Operation.Add => "add",
        Operation.AddImmediate => "addi",
        Operation.Subtract => "sub",
        Operation.ShiftLeftImmediate => "slli",
        Operation.Move => "mv",
        Operation.SystemCall => "ecall",
        _ => base.MnemonicOf(line),
    };

    public override IEnumerable<Line> Divide(string result, string left, string right, bool wantsRemainder) =>
        [Line.Other(wantsRemainder ? "rem" : "div", result, left, right)];

    // As the course does. RARS takes a line for each number, and itself ends a program whose input is bad.
    public override void Read(RiscProgram program, int line) => program.Ask(Service.ReadInteger);
}

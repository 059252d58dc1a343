using Alan.CodeAnalysis.Quads;
using static Alan.CodeAnalysis.Execution.SvmOperand;

namespace Alan.CodeAnalysis.Execution;

/// <summary>How the SVM's instructions and registers are written.</summary>
internal static class SvmFacts
{
    private static readonly SvmOperand[] MemoryOperands = [FirstRegister, Number, OpenParenthesis, SecondRegister, CloseParenthesis];
    private static readonly SvmOperand[] RegisterAndNumber = [FirstRegister, Number];
    private static readonly SvmOperand[] TwoRegisters = [FirstRegister, SecondRegister];
    private static readonly SvmOperand[] BranchOperands = [FirstRegister, SecondRegister, Label];

    public static Dictionary<string, SvmOpcode> Opcodes { get; } =
        Enum.GetValues<SvmOpcode>().Where(opcode => opcode != SvmOpcode.None).ToDictionary(opcode => opcode.Syntax().Mnemonic);

    public static Dictionary<string, SvmRegister> Registers { get; } = Enum.GetValues<SvmRegister>().ToDictionary(NameOf);

    public static (string Mnemonic, SvmOperand[] Operands) Syntax(this SvmOpcode opcode) => opcode switch
    {
        SvmOpcode.Load => ("load", MemoryOperands),
        SvmOpcode.Store => ("store", MemoryOperands),
        SvmOpcode.Storei => ("storei", RegisterAndNumber),
        SvmOpcode.Move => ("move", TwoRegisters),
        SvmOpcode.Add => ("add", TwoRegisters),
        SvmOpcode.Sub => ("sub", TwoRegisters),
        SvmOpcode.Mul => ("mul", TwoRegisters),
        SvmOpcode.Div => ("div", TwoRegisters),
        SvmOpcode.Addi => ("addi", RegisterAndNumber),
        SvmOpcode.Subi => ("subi", RegisterAndNumber),
        SvmOpcode.Muli => ("muli", RegisterAndNumber),
        SvmOpcode.Divi => ("divi", RegisterAndNumber),
        SvmOpcode.Push => ("push", [NumberOrLabel]),
        SvmOpcode.Pushr => ("pushr", [FirstRegister]),
        SvmOpcode.Pop => ("pop", []),
        SvmOpcode.Popr => ("popr", [FirstRegister]),
        SvmOpcode.B => ("b", [Label]),
        SvmOpcode.Beq => ("beq", BranchOperands),
        SvmOpcode.Bleq => ("bleq", BranchOperands),
        SvmOpcode.Bl => ("bl", BranchOperands),
        SvmOpcode.Bg => ("bg", BranchOperands),
        SvmOpcode.Bgeq => ("bgeq", BranchOperands),
        SvmOpcode.Jsub => ("jsub", [Label]),
        SvmOpcode.Rsub => ("rsub", [FirstRegister]),
        SvmOpcode.Halt => ("halt", []),
        _ => throw Unhandled.Member(opcode),
    };

    /// <summary>Whether it takes two addresses, as in the course's machine, where a branch's target has a word of its own.</summary>
    public static bool IsBranch(this SvmOpcode opcode) =>
        opcode is SvmOpcode.B or SvmOpcode.Beq or SvmOpcode.Bleq or SvmOpcode.Bl or SvmOpcode.Bg or SvmOpcode.Bgeq;

    public static bool Pushes(this SvmOpcode opcode) =>
        opcode is SvmOpcode.Push or SvmOpcode.Pushr or SvmOpcode.Add or SvmOpcode.Sub or SvmOpcode.Mul or SvmOpcode.Div;

    public static bool Pops(this SvmOpcode opcode) => opcode is SvmOpcode.Pop or SvmOpcode.Popr;

    private static string NameOf(SvmRegister register) => register switch
    {
        SvmRegister.A0 => "A0",
        SvmRegister.T1 => "T1",
        SvmRegister.T2 => "T2",
        SvmRegister.SP => "SP",
        SvmRegister.FP => "FP",
        SvmRegister.AL => "AL",
        SvmRegister.RA => "RA",
        _ => throw Unhandled.Member(register),
    };
}

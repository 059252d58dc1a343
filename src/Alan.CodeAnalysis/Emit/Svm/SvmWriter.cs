using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Svm;

/// <summary>
/// Bytecode for the SVM, with the course's frames. Each quad reads its operands into A0 and T2, and leaves its value in A0.
/// On this machine <c>store</c> reads memory, <c>load</c> writes it, and <c>move</c> sets its second register.
/// </summary>
internal sealed class SvmWriter(QuadProgram program, CancellationToken cancellationToken)
{
    private readonly StringBuilder _code = new();
    private readonly Dictionary<RoutineSymbol, SvmFrame> _frames = [];
    private Routine _routine = program.Main;

    /// <summary>The number of the label of the routine's first block.</summary>
    private int _firstLabel;

    private bool IsInMain => _routine == program.Main;

    public static string Write(QuadProgram program, CancellationToken cancellationToken)
    {
        SvmSupport.Require(program);

        // The main routine comes first, since code runs from address 0; so does each other before those inside it.
        var writer = new SvmWriter(program, cancellationToken);
        var children = program.Routines.ToLookup(routine => routine.Symbol.ContainingRoutine);
        foreach (var routine in program.Routines.Reverse())
            writer.WriteRoutine(routine, children[routine.Symbol]);
        return writer._code.ToString();
    }

    // An operation pushes its result. Truth values are 1 and 0.
    private static string[] CodeForBinary(Quad quad) => quad.Opcode switch
    {
        Opcode.Add => ["add A0 T2", "popr A0"],
        Opcode.Subtract => ["sub A0 T2", "popr A0"],
        Opcode.Multiply or Opcode.And => ["mul A0 T2", "popr A0"],
        Opcode.Divide => ["div A0 T2", "popr A0"],

        // x - x / y * y
        Opcode.Remainder => ["div A0 T2", "popr T1", "mul T1 T2", "popr T1", "sub A0 T1", "popr A0"],

        // x + y - x * y
        Opcode.Or => ["mul A0 T2", "popr T1", "add A0 T2", "popr A0", "sub A0 T1", "popr A0"],
        _ => throw SvmSupport.Refusal(quad),
    };

    private static string MnemonicOf(Relation relation) => relation switch
    {
        Relation.Equal => "beq",
        Relation.Less => "bl",
        Relation.LessOrEqual => "bleq",
        Relation.Greater => "bg",
        Relation.GreaterOrEqual => "bgeq",
        _ => throw Unhandled.Member(relation),
    };

    private void WriteRoutine(Routine routine, IEnumerable<Routine> children)
    {
        _routine = routine;
        _frames[routine.Symbol] = new SvmFrame(routine, children, IsInMain);
        WritePrologue(_frames[routine.Symbol]);
        for (var block = 0; block < routine.Blocks.Length; block++)
        {
            if (block != Routine.EntryBlock)
                Emit($"{LabelOf(block)}:");
            if (!routine.Graph.IsReachable(block))
                continue;

            foreach (var quad in routine.Blocks[block].Quads)
                WriteQuad(quad, next: block + 1);
        }

        _firstLabel += routine.Blocks.Length;
    }

    // A caller pushes the top of the frame. The main routine has none, and does that itself.
    private void WritePrologue(SvmFrame frame)
    {
        if (IsInMain)
            Emit("pushr FP", "pushr AL");
        else
            Emit($"{LabelOf(_routine.Symbol)}:", "pushr RA");

        foreach (var symbol in frame.Declarations)
            Emit(symbol is RoutineSymbol function ? $"push {LabelOf(function)}" : "push 0");
        if (frame.TemporaryCount > 0)
            Emit($"subi SP {frame.TemporaryCount}");
    }

    private void WriteEpilogue(SvmFrame frame)
    {
        var parametersAndAccessLink = _routine.Parameters.Length + 1;
        Emit($"addi SP {frame.CellsBelowReturnAddress}", "popr RA");
        Emit($"addi SP {parametersAndAccessLink}", "popr FP");
        PointAtAccessLink();
        Emit("rsub RA");
    }

    private void WriteQuad(Quad quad, int next)
    {
        cancellationToken.ThrowIfCancellationRequested();
        switch (quad.Opcode)
        {
            case Opcode.Call when quad.CallsProgramRoutine:
                WriteCall(quad, quad.Callee);
                break;

            // The only library routine prints the program's result, which is what halting does.
            case Opcode.Call:
                Read("A0", quad.Left);
                Emit("halt");
                break;
            case Opcode.Jump:
                JumpUnlessNext(quad.Target, next);
                break;
            case Opcode.Branch:
                WriteBranch(quad, next);
                break;
            case Opcode.Return:
                WriteReturn(quad);
                break;
            case Opcode.Copy:
                Read("A0", quad.Left);
                break;
            case Opcode.Not:
                Read("A0", Constant.Of(1));
                Read("T2", quad.Left);
                Emit("sub A0 T2", "popr A0");
                break;
            case Opcode.Fail when quad.Error == RuntimeError.DivisionByZero:
                Emit("divi A0 0");
                break;
            default:
                var code = CodeForBinary(quad);
                Read("A0", quad.Left);
                Read("T2", quad.Right);
                Emit(code);
                break;
        }

        if (quad.Result is not null)
            Emit($"load A0 {ReachCell(quad.Result)}");
    }

    private void WriteBranch(Quad branch, int next)
    {
        // The machine has no branch for this one relation.
        if (branch.Relation == Relation.NotEqual)
            branch = branch.Inverted();

        Read("A0", branch.Left);
        Read("T2", branch.Right);
        Emit($"{MnemonicOf(branch.Relation)} A0 T2 {LabelOf(branch.Target)}");
        JumpUnlessNext(branch.Otherwise, next);
    }

    private void WriteReturn(Quad quad)
    {
        if (quad.Operands is [var result])
            Read("A0", result);

        // The main routine has halted by now.
        if (!IsInMain)
            WriteEpilogue(_frames[_routine.Symbol]);
    }

    // FP changes only after the arguments have been read, since they are found through AL.
    private void WriteCall(Quad call, RoutineSymbol callee)
    {
        Emit("pushr FP");
        Emit($"pushr {ReachFrame(callee.ContainingRoutine!)}");
        foreach (var argument in call.Operands)
        {
            Read("A0", argument);
            Emit("pushr A0");
        }

        var cellsPushed = call.Operands.Length + 2;
        Emit("move SP FP", $"addi FP {cellsPushed}");
        PointAtAccessLink();
        Emit($"jsub {LabelOf(callee)}");
    }

    private void PointAtAccessLink() => Emit("move FP AL", "subi AL 1");

    private void JumpUnlessNext(int block, int next)
    {
        if (block != next)
            Emit($"b {LabelOf(block)}");
    }

    private void Read(string register, Operand operand)
    {
        if (operand is Constant constant)
            Emit($"storei {register} {constant.Integer.ToString(CultureInfo.InvariantCulture)}");
        else
            Emit($"store {register} {ReachCell((Variable)operand)}");
    }

    /// <summary>Emits what it takes to reach a variable, and returns the operand for its cell.</summary>
    private string ReachCell(Variable variable) => $"-{_frames[variable.Owner!].OffsetOf(variable)}({ReachFrame(variable.Owner!)})";

    /// <summary>Follows access links to the frame of an enclosing routine, and returns the register that then holds its AL.</summary>
    private string ReachFrame(RoutineSymbol owner)
    {
        var distance = _routine.Symbol.Depth - owner.Depth;
        if (distance == 0)
            return "AL";

        Emit("move AL T1");
        for (var link = 0; link < distance; link++)
            Emit("store T1 0(T1)");
        return "T1";
    }

    private string LabelOf(RoutineSymbol routine) => $"function{program.IndexOf(routine)}";

    private string LabelOf(int block) => $"label{_firstLabel + block}";

    private void Emit(params ReadOnlySpan<string> lines)
    {
        foreach (var line in lines)
            _code.Append(line).Append('\n');
    }
}

using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using static Alan.CodeAnalysis.Emit.X64.Register;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>Chooses the instructions for one function, whose values already have their places.</summary>
/// <remarks>
/// An int in a register always has zeros above it, so it serves as an index as it is. What has no register passes through the
/// scratch ones: an address through <c>rdx</c>, and a value through <c>rax</c>.
/// </remarks>
internal sealed partial class Selector
{
    /// <summary>A short loop that lies across two cache lines can take half as long again.</summary>
    private const int LoopAlignmentPower = 6;

    private readonly Module _module;
    private readonly Function _function;
    private readonly ProgramSymbols _symbols;
    private readonly List<MachineInstruction> _code;
    private readonly bool _optimize;
    private readonly LoopForest _loops;
    private readonly int[] _positions;
    private readonly Folding _folding;
    private readonly CallingConvention _convention;
    private readonly Frame _frame;

    /// <summary>The folded instructions just before the one in hand.</summary>
    private readonly List<Instruction> _folded = [];

    /// <summary>The checks so far, each with the label of the code that reports its failure.</summary>
    private readonly List<(BlockId Label, Failure Failure)> _failures = [];
    private readonly List<Mention> _mentions = [];
    private int _line;

    private Selector(Module module, Function function, ProgramSymbols symbols, bool optimize, List<MachineInstruction> code)
    {
        _module = module;
        _function = function;
        _symbols = symbols;
        _code = code;
        _optimize = optimize;
        _positions = function.PositionsOfBlocks();
        _loops = new(function);
        _folding = new(function);
        _convention = optimize ? SystemV.WithoutFramePointer : SystemV.WithFramePointer;

        var intervals = LiveIntervals.Of(function, _loops, IsCall, isExact: optimize);
        intervals.Drop(_folding.IsFolded);
        _frame = new(module, function, _convention, intervals, _loops, savedFirst: optimize ? null : Rbp.ToMachine());
    }

    /// <summary>Adds a function's instructions to a list, and returns the mentions that its calls number.</summary>
    public static List<Mention> Select(
        Module module,
        Function function,
        ProgramSymbols symbols,
        bool optimize,
        List<MachineInstruction> code)
    {
        var selector = new Selector(module, function, symbols, optimize, code);
        selector.Write();
        return selector._mentions;
    }

    private static Width WidthOf(LowType type) => type switch
    {
        LowType.I8 => Width.Byte,
        LowType.I32 => Width.Int,
        LowType.I64 or LowType.F64 or LowType.Ptr => Width.Long,
        _ => throw Unhandled.Member(type),
    };

    private void Write()
    {
        var aligned = _optimize ? TopsOfHotLoops() : [];
        WritePrologue();
        foreach (var block in _function.Blocks)
        {
            if (aligned.Contains(block.Id))
                Emit(Mnemonic.Align, Width.Implied, Operand.Immediate(LoopAlignmentPower));
            if (block.Id.Exists)
                EmitLabel(block.Id);
            foreach (ref readonly var instruction in block.Instructions)
                WriteOrFold(instruction);
        }

        foreach (var (label, failure) in _failures)
        {
            EmitLabel(label);
            Write(failure);
        }
    }

    /// <summary>The block of each innermost loop that lies first.</summary>
    private HashSet<BlockId> TopsOfHotLoops()
    {
        var hot = _loops.Loops.Where(loop => loop.IsInnermost && !loop.IsSeldom);
        return [.. hot.Select(loop => loop.Blocks.MinBy(block => _positions[block.Index]))];
    }

    private void WriteOrFold(in Instruction instruction)
    {
        if (_folding.IsFolded(instruction.Result))
        {
            _folded.Add(instruction);
            return;
        }

        _line = instruction.Line;
        Write(instruction);
        _folded.Clear();
    }

    private void Write(in Instruction instruction)
    {
        switch (instruction.Op)
        {
            case Op.Copy:
                Assign(instruction.Result, Read(instruction.A));
                break;
            case Op.Divide or Op.Remainder or Op.DivideUnsigned or Op.RemainderUnsigned when instruction.A.Type != LowType.F64:
                WriteDivision(instruction);
                break;
            case Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.And or Op.Or:
                WriteArithmetic(instruction);
                break;
            case Op.Negate:
                WriteNegation(instruction);
                break;
            case Op.SignExtend or Op.ZeroExtend:
                WriteExtension(instruction);
                break;
            case Op.Compare:
                WriteComparison(instruction);
                break;
            case Op.Select:
                WriteSelect(instruction);
                break;
            case Op.Offset:
                Assign(instruction.Result, Element(instruction).AsAddress());
                break;
            case Op.Load:
                WriteLoad(instruction);
                break;
            case Op.Store:
                WriteStore(instruction);
                break;
            case Op.Move:
                Call(ProgramSymbols.MoveMemory, [instruction.A, instruction.B, instruction.C]);
                break;
            case Op.Zero:
                WriteZero(instruction);
                break;
            case Op.Call:
                WriteCall(instruction);
                break;
            case Op.Check:
                WriteCheck(instruction);
                break;
            case Op.Jump:
                EmitJump(instruction.Target);
                break;
            case Op.Branch:
                WriteBranch(instruction);
                break;
            case Op.Return:
                WriteReturn(instruction.A);
                break;
            case Op.Trap:
                Write(FailureOf(instruction));
                break;
            default:
                throw new NotSupportedException($"x86-64 has no code for {instruction.Op}.");
        }
    }

    private Failure FailureOf(in Instruction instruction) =>
        new(instruction.Error, instruction.Line, instruction.Arguments, Mention.Of(_module, _function, instruction));

    private void Emit(Mnemonic mnemonic, Width width, Operand target = default, Operand source = default) =>
        _code.Add(new(mnemonic, width, target, source) { Line = _line });

    private void EmitIf(ConditionCode condition, Mnemonic mnemonic, Width width, Operand target, Operand source = default) =>
        _code.Add(new(mnemonic, width, target, source) { Condition = condition, Line = _line });

    private void EmitLabel(BlockId label) => Emit(Mnemonic.Label, Width.Implied, Operand.Label(label));

    private void EmitJump(BlockId label) => Emit(Mnemonic.Jump, Width.Implied, Operand.Label(label));

    private void EmitJumpIf(ConditionCode condition, BlockId label) =>
        EmitIf(condition, Mnemonic.JumpIf, Width.Implied, Operand.Label(label));

    /// <summary>A run-time error, with the index and the length for its message if it has them.</summary>
    private readonly record struct Failure(RuntimeError Error, int Line, Value[]? Details, Mention? Mention);
}

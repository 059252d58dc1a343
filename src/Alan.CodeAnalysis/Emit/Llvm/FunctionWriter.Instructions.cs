using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Llvm;

internal sealed partial class FunctionWriter
{
    /// <summary>Parallel loops do not nest, so one group serves the accesses of all.</summary>
    private string AccessGroup => writer.Metadata.Share("distinct !{}");

    private void Write(Instruction instruction)
    {
        var (op, a, b, c) = instruction;
        switch (op)
        {
            case Op.Copy:
                Assign(instruction.Result, Use(a));
                break;
            case Op.Store:
                WriteStore(instruction);
                break;
            case Op.Move:
                writer.Declare("void @llvm.memmove.p0.p0.i64(ptr, ptr, i64, i1)");
                Emit($"call void @llvm.memmove.p0.p0.i64({Typed(a)}, {Typed(b)}, {Typed(c)}, i1 false)");
                break;
            case Op.Zero:
                writer.Declare("void @llvm.memset.p0.i64(ptr, i8, i64, i1)");
                Emit($"call void @llvm.memset.p0.i64({Typed(a)}, i8 0, {Typed(b)}, i1 false)");
                break;
            case Op.Call when !instruction.Result.Exists:
                WriteCallWithoutResult(instruction);
                break;
            case Op.Describe:
                WriteDescription(number: a.Index, address: b, length: c);
                break;
            case Op.Jump:
                Emit($"br {Label(instruction.Target)}{HintsOf(instruction)}");
                break;
            case Op.Branch:
                Emit($"br i1 {Compare(instruction)}, {Label(instruction.Target)}, {Label(instruction.Otherwise)}{HintsOf(instruction)}");
                break;
            case Op.Return:
                Emit(a.Exists ? $"ret {Typed(a)}" : "ret void");
                break;
            case Op.Trap:
                WriteTrap(instruction);
                break;
            default:
                Define(instruction.Result, ValueOf(instruction));
                break;
        }
    }

    /// <summary>Emits all but the last instruction for a value, and returns that one.</summary>
    private string ValueOf(Instruction instruction)
    {
        var (op, a, b, c) = instruction;
        return op switch
        {
            Op.Negate => $"fneg {Typed(a)}",
            Op.SignExtend => $"sext {Typed(a)} to i64",
            Op.ZeroExtend => $"zext {Typed(a)} to i64",
            Op.Compare => $"zext i1 {Compare(instruction)} to i32",
            Op.Select => $"select i1 {Compute($"icmp ne {Typed(a)}, 0")}, {Typed(b)}, {Typed(c)}",
            Op.Offset => $"getelementptr inbounds [{c.Bits} x i8], {Typed(a)}, i64 {IndexOf(instruction)}",
            Op.Distance => $"sub i64 {Compute($"ptrtoint {Typed(b)} to i64")}, {Compute($"ptrtoint {Typed(a)} to i64")}",
            Op.Load when instruction.Cell == LowType.I8 => $"zext i8 {Compute($"load i8, {CellOf(instruction)}")} to i32",
            Op.Load => $"load {Spelling.Of(instruction.Cell)}, {CellOf(instruction)}",
            Op.Call => CallOf(instruction),
            _ => $"{Spelling.OfArithmetic(op, a.Type)}{(instruction.Has(Marks.NoWrap) ? " nsw" : "")} {Typed(a)}, {Use(b)}",
        };
    }

    private string Compare(Instruction test) =>
        Compute($"{Spelling.OfComparison(test.Condition, test.A.Type)} {Typed(test.A)}, {Use(test.B)}");

    // An index is not negative, so either widening is right.
    private string IndexOf(Instruction offset)
    {
        var widening = offset.Has(Marks.Unsigned) ? "zext" : "sext";
        return offset.B.IsConstant ? Use(offset.B) : Compute($"{widening} {Typed(offset.B)} to i64");
    }

    private string CellOf(Instruction access) =>
        $"ptr {AddressOf(access)}{(access.Has(Marks.Parallel) ? $", !llvm.access.group {AccessGroup}" : "")}";

    private string AddressOf(Instruction access) =>
        access.Displacement == 0 ? Use(access.A) : Compute($"getelementptr inbounds i8, {Typed(access.A)}, i64 {access.Displacement}");

    private void WriteStore(Instruction store)
    {
        var value = store.Cell == LowType.I8 ? $"i8 {Compute($"trunc {Typed(store.B)} to i8")}" : Typed(store.B);
        Emit($"store {value}, {CellOf(store)}");
    }

    private string CallOf(Instruction call)
    {
        var arguments = string.Join(", ", call.Arguments!.Select(Typed));
        return $"call {Spelling.Of(_module.ResultOf(call.A))} {Use(call.A)}({arguments}){Spelling.OfInlining(call)}";
    }

    // A value that is dropped still takes a number.
    private void WriteCallWithoutResult(Instruction call)
    {
        if (_module.ResultOf(call.A) == LowType.None)
            Emit(CallOf(call));
        else
            Compute(CallOf(call));
    }

    private void WriteTrap(Instruction trap)
    {
        var details = trap.Arguments is [var index, var length] ? $"{Typed(index)}, {Typed(length)}" : "i32 0, i32 0";
        writer.Declare("void @alan_fail(i32, i32, i32, i32) nounwind cold noreturn inaccessiblememonly");
        Emit($"call void @alan_fail(i32 {(int)trap.Error}, i32 {trap.Line}, {details})");
        Emit("unreachable");
    }

    private string HintsOf(Instruction jump) => LoopHintsOf(jump) + WeightsOf(jump);

    private string WeightsOf(Instruction branch)
    {
        if (!branch.Has(Marks.Likely | Marks.Unlikely))
            return "";
        var weights = branch.Has(Marks.Likely) ? "i32 2000, i32 1" : "i32 1, i32 2000";
        return $", !prof {writer.Metadata.Share($"!{{!\"branch_weights\", {weights}}}")}";
    }

    // A parallel loop runs in whole vectors, and would have rounds left over if it took two at a time.
    private string LoopHintsOf(Instruction jump)
    {
        if (jump.Has(Marks.Seldom))
            return LoopHints("!\"llvm.loop.disable_nonforced\"");
        if (jump.Has(Marks.Scalar))
            return LoopHints("!\"llvm.loop.isvectorized\", i32 1");
        if (jump.Has(Marks.Parallel))
            return LoopHints($"!\"llvm.loop.parallel_accesses\", {AccessGroup}", "!\"llvm.loop.interleave.count\", i32 1");
        return "";
    }

    // A loop's node refers to itself.
    private string LoopHints(params string[] hints)
    {
        var nodes = string.Join(", ", hints.Select(hint => $"!{{{hint}}}"));
        return $", !llvm.loop {writer.Metadata.Add($"distinct !{{{writer.Metadata.Next}, {nodes}}}")}";
    }

    // A debugger looks in the frame. So what is elsewhere has its address put there, and so has a length.
    private void WriteDescription(int number, Value address, Value length)
    {
        if (address.Kind == ValueKind.Global && _debug!.TryDescribeGlobal(number, address.Index))
            return;

        var isInFrame = address.Kind == ValueKind.Slot;
        var home = isInFrame ? Use(address) : Spill(address);
        var lengthHome = length.Exists ? Spill(length) : null;
        writer.Declare("void @llvm.dbg.declare(metadata, metadata, metadata)");
        foreach (var call in _debug!.Declare(number, home, isInFrame, lengthHome))
            Emit(call);
    }

    private string Spill(Value value)
    {
        var home = Compute($"alloca {Spelling.Of(value.Type)}");
        Emit($"store {Typed(value)}, ptr {home}");
        return home;
    }
}

using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>
/// MIPS code from the low form: values in registers, four arguments in $a0 to $a3, the result in $v0, and a stack that grows
/// down to the limit in $fp. What is not in a register passes through $t8 and $t9.
/// </summary>
internal sealed partial class RegisterCodeGenerator(Module module, MipsProgram mips, StackPlan stack, int index, Frame frame)
{
    private const int FirstArgument = 4;
    private const int FirstTemporary = 8;
    private const int FirstSaved = 16;
    private const byte ReturnAddress = 31;

    private static readonly CallingConvention Convention = new(
        Integers: new(callerSaved: From(FirstTemporary, 8), calleeSaved: From(FirstSaved, 8), arguments: From(FirstArgument, 4)),
        Reals: RegisterFile.Empty,
        WordSize: MipsLine.WordBytes,
        StackAlignment: MipsLine.WordBytes);

    private readonly Function _function = module.Functions[index];

    private bool IsMain => index == module.MainIndex;

    public static void Write(Module module, MipsProgram mips, CancellationToken cancellationToken)
    {
        foreach (var number in Enumerable.Range(0, module.Globals.Count))
            mips.Data.AddRange([MipsLine.Label(LabelOfGlobal(number)), new(".word", "0")]);

        var frames = module.Functions.ConvertAll(function => FrameOf(module, function, cancellationToken));
        var stack = new StackPlan(module.FindCalls(), [.. frames.Select(frame => frame.Size)]);
        foreach (var (index, frame) in frames.Index())
            new RegisterCodeGenerator(module, mips, stack, index, frame).Write();
    }

    // Printing is written in place. Reading is a call, but keeps to registers that are not allocated.
    private static Frame FrameOf(Module module, Function function, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var loops = new LoopForest(function);
        var intervals = LiveIntervals.Of(function, loops, (in instruction) => instruction.A.Kind == ValueKind.Function, isExact: true);
        var calls = function.Contains((in call) => call.Op == Op.Call && !module.IsCallOf(call, RuntimeLibrary.WriteLine));
        return new(module, function, Convention, intervals, loops, savedFirst: calls ? new(RegisterClass.Integer, ReturnAddress) : null);
    }

    private static byte[] From(int first, int count) => [.. Enumerable.Range(first, count).Select(number => (byte)number)];

    private static string NameOf(MachineRegister register) => register.Number switch
    {
        ReturnAddress => "$ra",
        >= FirstSaved => $"$s{register.Number - FirstSaved}",
        >= FirstTemporary => $"$t{register.Number - FirstTemporary}",
        _ => $"$a{register.Number - FirstArgument}",
    };

    // A name from the source might spell an instruction.
    private static string LabelOfGlobal(int number) => $"v_{number}";

    private static string LabelOfFunction(int number) => $"R{number}";

    private string LabelOf(BlockId block) => $"R{index}_{block.Index}";

    private void Write()
    {
        WritePrologue();
        foreach (var block in _function.Blocks)
        {
            if (block.Id.Exists)
                mips.Label(LabelOf(block.Id));
            foreach (var instruction in block.Code)
                Write(instruction);
        }
    }

    private void WritePrologue()
    {
        mips.Label(IsMain ? "main" : LabelOfFunction(index));
        if (IsMain)
        {
            mips.ReserveStack(stack.Size);
            mips.Emit("move", "$fp", "$v0");
            mips.Emit("addu", "$sp", "$v0", "$a0");
        }

        // The check comes before anything is stored in the frame.
        mips.AddConstant("$sp", "$sp", -frame.Size);
        if (_function.Blocks[0].Code[0] is { Op: Op.CheckStack } check)
            mips.FailIf(Relation.Less, mips.Sum("$sp", -stack.HeadroomOf(index), "$t8"), "$fp", RuntimeError.StackOverflow, check.Line);
        if (!IsMain)
            TransferSaved("sw");

        foreach (var (parameter, from) in frame.Arrivals)
        {
            if (from.Register is { } register)
                Assign(parameter, NameOf(register));
            else
                Define(parameter, "lw", mips.Word("$sp", from.Offset));
        }
    }

    private void WriteReturn(Value result)
    {
        if (IsMain)
        {
            mips.Exit();
            return;
        }

        if (result.Exists)
            LoadInto("$v0", result);
        TransferSaved("lw");
        mips.AddConstant("$sp", "$sp", frame.Size);
        mips.Emit("jr", "$ra");
    }

    private void TransferSaved(string mnemonic)
    {
        foreach (var (register, offset) in frame.Saved)
            mips.Emit(mnemonic, NameOf(register), mips.Word("$sp", offset));
    }

    /// <summary>The register that a value is in already; null if it must be loaded.</summary>
    private string? HomeOf(Value value)
    {
        if (value is { IsConstant: true, Bits: 0 })
            return "$zero";
        return value.IsRegister && frame.PlaceOf(value).Register is { } register ? NameOf(register) : null;
    }

    /// <summary>A register that holds a value: its own, or else the scratch register.</summary>
    private string Use(Value value, string scratch)
    {
        if (HomeOf(value) is { } home)
            return home;
        LoadInto(scratch, value);
        return scratch;
    }

    private void LoadInto(string register, Value value)
    {
        if (HomeOf(value) is { } home)
            mips.Emit("move", register, home);
        else if (value.IsRegister)
            mips.Emit("lw", register, mips.Word("$sp", frame.PlaceOf(value).Offset));
        else if (value.IsConstant)
            mips.Emit("li", register, MipsProgram.Number(value.Bits));
        else if (value.Kind == ValueKind.Slot)
            mips.AddConstant(register, "$sp", frame.OffsetOf(value));
        else
            mips.Emit("la", register, LabelOfGlobal(value.Index));
    }

    private void Assign(Value result, string register)
    {
        if (HomeOf(result) is { } home)
            mips.Emit("move", home, register);
        else
            mips.Emit("sw", register, mips.Word("$sp", frame.PlaceOf(result).Offset));
    }

    /// <summary>Emits an instruction whose first operand is the register that it sets.</summary>
    private void Define(Value result, string mnemonic, params string[] operands)
    {
        var home = HomeOf(result);
        mips.Emit(mnemonic, [home ?? "$t8", .. operands]);
        if (home is null)
            Assign(result, "$t8");
    }
}

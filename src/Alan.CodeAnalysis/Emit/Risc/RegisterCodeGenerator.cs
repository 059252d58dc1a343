using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>
/// Code from the low form: values in registers, four arguments in registers too, and a stack that grows down to the limit in the
/// frame pointer.
/// </summary>
internal sealed partial class RegisterCodeGenerator
{
    private const int LongestRemark = 100;

    private readonly Module _module;
    private readonly SourceText _source;
    private readonly RiscProgram _output;
    private readonly Registers _registers;

    /// <summary>The registers that the allocator knows, by their numbers there.</summary>
    private readonly string[] _names;
    private readonly CallingConvention _convention;
    private readonly List<Frame> _frames;
    private readonly StackPlan _stack;

    /// <summary>The function that is being written.</summary>
    private int _index;

    private RegisterCodeGenerator(Module module, SourceText source, RiscProgram output, CancellationToken cancellationToken)
    {
        _module = module;
        _source = source;
        _output = output;
        _registers = output.Registers;
        _names = [_registers.ReturnAddress, .. _registers.Arguments, .. _registers.Temporaries, .. _registers.Saved];

        byte[] NumbersOf(string[] names) => [.. names.Select(name => (byte)Array.IndexOf(_names, name))];
        var integers = new RegisterFile(NumbersOf(_registers.Temporaries), NumbersOf(_registers.Saved), NumbersOf(_registers.Arguments));
        _convention = new(integers, Reals: RegisterFile.Empty, Line.WordBytes, StackAlignment: Line.WordBytes);
        _frames = module.Functions.ConvertAll(function => FrameOf(function, cancellationToken));
        _stack = new(module.FindCalls(), [.. _frames.Select(frame => frame.Size)]);
    }

    private Function Function => _module.Functions[_index];

    private Frame Frame => _frames[_index];

    private bool IsMain => _index == _module.MainIndex;

    private string Left => _registers.Scratch.Left;

    private string Right => _registers.Scratch.Right;

    public static void Write(Module module, SourceText source, RiscProgram output, CancellationToken cancellationToken)
    {
        foreach (var number in Enumerable.Range(0, module.Globals.Count))
            output.Data.AddRange([Line.Label(LabelOfGlobal(number)), Line.Other(".word", "0")]);

        var generator = new RegisterCodeGenerator(module, source, output, cancellationToken);
        for (var index = 0; index < module.Functions.Count; index++)
            generator.Write(index);
    }

    // Printing is written in place. Reading is a call, but keeps to registers that are not allocated.
    private Frame FrameOf(Function function, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var loops = new LoopForest(function);
        var intervals = LiveIntervals.Of(function, loops, (in instruction) => instruction.A.Kind == ValueKind.Function, isExact: true);
        var calls = function.Contains((in call) => call.Op == Op.Call && !_module.IsCallOf(call, RuntimeLibrary.WriteLine));
        var returnAddress = new MachineRegister(RegisterClass.Integer, 0);
        return new(_module, function, _convention, intervals, loops, savedFirst: calls ? returnAddress : null);
    }

    private string NameOf(MachineRegister register) => _names[register.Number];

    // A name from the source might spell an instruction.
    private static string LabelOfGlobal(int number) => $"v_{number}";

    private static string LabelOfFunction(int number) => $"R{number}";

    private string LabelOf(BlockId block) => $"R{_index}_{block.Index}";

    private void Write(int index)
    {
        _index = index;
        NoteLine(Function.Origin!.Routine.Line);
        WritePrologue();
        foreach (var block in Function.Blocks)
        {
            if (block.Id.Exists)
                _output.Label(LabelOf(block.Id));
            foreach (var instruction in block.Code)
            {
                NoteLine(instruction.Line);
                Write(instruction);
            }
        }
    }

    // The code is no longer quad by quad, so the source explains it. A simulator may read a file in any encoding, or only in ASCII.
    private void NoteLine(int line)
    {
        if (line == 0 || line > _source.LineCount || line == _output.Remark?.SourceLine)
            return;

        var span = _source.GetLineSpan(line - 1);
        var words = _source.ToString(new(span.Start, Math.Min(span.Length, LongestRemark))).Replace('\t', ' ').Trim();
        _output.Remark = new($"line {line}: {string.Concat(words.Select(c => c is >= ' ' and <= '~' ? c : '?'))}", line);
    }

    private void WritePrologue()
    {
        _output.Label(IsMain ? RiscProgram.Main : LabelOfFunction(_index));
        if (IsMain)
        {
            _output.ReserveStack(_stack.Size, top: _registers.Stack);
            _output.Emit(Operation.Move, _registers.Frame, _registers.Result);
        }

        // The check comes before anything is stored in the frame.
        _output.AddConstant(_registers.Stack, _registers.Stack, -Frame.Size);
        if (Function.Blocks[0].Code[0] is { Op: Op.CheckStack } check)
        {
            var lowest = _output.Sum(_registers.Stack, -_stack.HeadroomOf(_index), Left);
            _output.FailIf(Relation.Less, lowest, _registers.Frame, RuntimeError.StackOverflow, check.Line);
        }

        if (!IsMain)
            TransferSaved(Operation.StoreWord);

        foreach (var (parameter, from) in Frame.Arrivals)
        {
            if (from.Register is { } register)
                Assign(parameter, NameOf(register));
            else
                Define(parameter, Operation.LoadWord, _output.Word(_registers.Stack, from.Offset));
        }
    }

    private void WriteReturn(Value result)
    {
        if (IsMain)
        {
            _output.Ask(Service.Exit);
            return;
        }

        if (result.Exists)
            LoadInto(_registers.Result, result);
        TransferSaved(Operation.LoadWord);
        _output.AddConstant(_registers.Stack, _registers.Stack, Frame.Size);
        _output.Emit(Operation.JumpToRegister, _registers.ReturnAddress);
    }

    private void TransferSaved(Operation operation)
    {
        foreach (var (register, offset) in Frame.Saved)
            _output.Emit(operation, NameOf(register), _output.Word(_registers.Stack, offset));
    }

    /// <summary>The register that a value is in already; null if it must be loaded.</summary>
    private string? HomeOf(Value value)
    {
        if (value is { IsConstant: true, Bits: 0 })
            return _registers.Zero;
        return value.IsRegister && Frame.PlaceOf(value).Register is { } register ? NameOf(register) : null;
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
            _output.Emit(Operation.Move, register, home);
        else if (value.IsRegister)
            _output.Emit(Operation.LoadWord, register, _output.Word(_registers.Stack, Frame.PlaceOf(value).Offset));
        else if (value.IsConstant)
            _output.LoadConstant(register, value.Bits);
        else if (value.Kind == ValueKind.Slot)
            _output.AddConstant(register, _registers.Stack, Frame.OffsetOf(value));
        else
            _output.Emit(Operation.LoadAddress, register, LabelOfGlobal(value.Index));
    }

    private void Assign(Value result, string register)
    {
        if (HomeOf(result) is { } home)
            _output.Emit(Operation.Move, home, register);
        else
            _output.Emit(Operation.StoreWord, register, _output.Word(_registers.Stack, Frame.PlaceOf(result).Offset));
    }

    /// <summary>Emits an instruction whose first operand is the register that it sets.</summary>
    private void Define(Value result, Operation operation, params string[] operands) =>
        Define(result, register => _output.Emit(operation, [register, .. operands]));

    private void Define(Value result, Action<string> computeInto)
    {
        var home = HomeOf(result);
        computeInto(home ?? Left);
        if (home is null)
            Assign(result, Left);
    }
}

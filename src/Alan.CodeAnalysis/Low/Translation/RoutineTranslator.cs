using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Translation;

/// <summary>Translates one routine: its signature, its prologue, and its blocks in their order.</summary>
internal sealed partial class RoutineTranslator
{
    private readonly ProgramTranslator _program;
    private readonly Routine _routine;
    private readonly Function _function;
    private readonly Builder _code;
    private readonly Variables _variables;

    /// <summary>Each counted loop by its header, with the label of the test that stands before it.</summary>
    private readonly Dictionary<int, (CountedLoop Loop, BlockId Test)> _countedLoops = [];
    private readonly HashSet<Quad> _proved = new(ReferenceEqualityComparer.Instance);

    /// <summary>The address for an array that it returns; or, with <see cref="_exit"/>, the register for a scalar.</summary>
    private Value _result;

    /// <summary>For a debugger, all returns go through one block on the routine's last line.</summary>
    private BlockId _exit;

    /// <summary>The block of quads that is being translated.</summary>
    private int _block;

    public RoutineTranslator(ProgramTranslator program, Routine routine)
    {
        _program = program;
        _routine = routine;
        _function = program.FunctionOf(routine.Symbol);
        _code = new(_function, program.Scratch);
        _variables = new(program, _code);
    }

    private Module Module => _program.Module;

    private bool IsForDebugger => _program.Options.Debug == DebugLevel.Full;

    private OptimizerHints? HintsForOptimizer => Module.Machine.HasOptimizer ? _program.Hints : null;

    public void Translate()
    {
        // A block of quads keeps its number as its label.
        while (_function.LabelCount < _routine.Blocks.Length)
            _function.NewLabel();
        _function.Origin = new(_routine, IsForDebugger ? VisibleVariables.Of(_routine, _program.Program) : []);
        if (_program.Hints is { } hints)
            FindCountedLoops(hints);
        if (HintsForOptimizer is not null)
            TakeHints(HintsForOptimizer);

        _code.Start(default);
        WritePrologue();
        var isReachable = _routine.FindReachableBlocks();
        for (_block = 0; _block < _routine.Blocks.Length; _block++)
        {
            if (isReachable[_block])
                WriteBlock();
        }

        if (_exit.Exists)
            WriteExit();
        _code.Finish();
    }

    private void TakeHints(OptimizerHints hints)
    {
        _function.Hints |= hints.For(_routine);
        _function.UnrollLevels = hints.UnrollLevelsOf(_routine);
        foreach (var outer in hints.OuterVariablesOf(_routine.Symbol).Where(_program.IsInMemory))
        {
            var table = outer.IsReference ? _function.OuterPointers : _function.OuterAddresses;
            table[_program.HomeOf(outer)] = hints.PointeeOf(_routine.Symbol, outer);
        }
    }

    private void FindCountedLoops(OptimizerHints hints)
    {
        foreach (var counted in hints.CountedLoopsOf(_routine))
        {
            _countedLoops[counted.Loop.Header] = (counted, _function.NewLabel());
            _proved.UnionWith(counted.Quads.Select(linear => linear.Quad));
        }
    }

    private void WritePrologue()
    {
        if (_routine.Symbol.ResultType.IsArray)
        {
            _result = _function.NewRegister(LowType.Ptr, "result");
            _function.Parameters.Add(new(_result));
        }

        foreach (var parameter in _routine.Parameters)
            _variables.Receive(parameter, parameter.IsReference ? HintsForOptimizer?.PointeeOf(_routine.Symbol, parameter) : null);
        foreach (var local in _routine.Locals)
            _variables.Clear(local, Marks.Initial);

        foreach (var (number, variable) in _function.Origin!.Variables.Index())
        {
            var length = variable.Type.IsOpenArray ? _variables.LengthOf(variable.Address) : default;
            _code.Emit(new(Op.Describe, Value.Int(number), _variables.AddressOf(variable), length));
        }
    }

    private void WriteBlock()
    {
        var quads = _routine.Blocks[_block].Quads;
        if (_countedLoops.TryGetValue(_block, out var counted))
            WriteLoopTest(counted.Loop, counted.Test);
        if (_block != Routine.EntryBlock)
            _code.Start(new(_block));

        foreach (var quad in quads)
        {
            _program.Options.CancellationToken.ThrowIfCancellationRequested();
            _code.Line = quad.Line;
            Write(quad);
        }
    }

    // With a stride that it does not know, LLVM would vectorise just for a stride of one, and then not unroll the loop that really runs.
    private void WriteLoopTest(CountedLoop loop, BlockId label)
    {
        _code.Start(label);
        _code.Line = _routine.Blocks[_block].Terminator.Line;
        var hasUnknownStride = loop.Quads.Exists(linear => linear.Term.HasUnknownStride);
        var marks = Marks.Versioned | (hasUnknownStride ? Marks.Scalar : Marks.None);
        _code.Emit(new(Op.Jump, new LoopTest(_code, _variables, loop).Write()) { Marks = marks, Target = new(_block) });
    }

    /// <summary>The way into a counted loop is through its test.</summary>
    private BlockId LabelOf(int block)
    {
        if (block == Quad.NoBlock)
            return default;
        var entersLoop = _countedLoops.TryGetValue(block, out var counted) && !counted.Loop.Loop.Blocks.Contains(_block);
        return entersLoop ? counted.Test : new(block);
    }

    private void WriteReturn(Quad quad)
    {
        var value = quad.Operands is [var operand] ? _variables.Read(operand) : default;
        if (_routine.Symbol.ResultType.IsArray)
        {
            _variables.Write(_result, _routine.Symbol.ResultType, value);
            value = default;
        }

        if (!IsForDebugger)
        {
            _code.Emit(new(Op.Return, value));
            return;
        }

        if (!_exit.Exists)
            _exit = _function.NewLabel();
        if (value.Exists && !_result.Exists)
            _result = _function.NewRegister(value.Type, "result");
        if (value.Exists)
            _code.Copy(_result, value);
        _code.Jump(_exit);
    }

    private void WriteExit()
    {
        _code.Start(_exit);
        _code.Line = _routine.EndLine;
        _code.Emit(new(Op.Return, _function.Result == LowType.None ? default : _result));
    }
}

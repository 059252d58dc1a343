using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Translates quads to the interpreter's instructions. This part lays out routines and blocks.</summary>
internal sealed partial class InstructionWriter
{
    private readonly QuadProgram _program;
    private readonly MemoryLayout _layout;
    private readonly List<Instruction> _code = [];
    private readonly List<Gate> _gates = [];
    private readonly Dictionary<int, Stop> _stops = [];

    /// <summary>Whether each quad keeps instructions of its own, so that a run can stop between any two.</summary>
    private readonly bool _isForStepping;
    private Routine _routine;

    /// <summary>The slots of the routine's temporaries that are read in one place only.</summary>
    private HashSet<MemorySlot> _readOnce = [];

    /// <summary>The first instruction of the block being written, before which nothing may be fused.</summary>
    private int _blockStart;

    // Those of the quad being written, which each of its instructions gets.
    private int _line;
    private int _handler;

    private InstructionWriter(QuadProgram program, bool isForStepping)
    {
        _isForStepping = isForStepping;
        _program = program;
        _layout = new MemoryLayout(program);
        _routine = program.Main;
    }

    private FrameLayout Frame => _layout[_routine.Symbol];

    public static TranslatedProgram Translate(QuadProgram program, bool isForStepping = false) =>
        new InstructionWriter(program, isForStepping).WriteProgram();

    private TranslatedProgram WriteProgram()
    {
        StartQuad(_program.Main.Line, Instruction.NoHandler);
        Emit(new(Operation.Call) { Target = _program.IndexOf(_program.Main.Symbol), DisplayCell = Frame.DisplayCell });
        Emit(new(Operation.Halt));
        foreach (var entry in _program.Entries)
            WriteGate(entry);

        var entries = new int[_program.Routines.Length];
        var routinesByEntry = new Dictionary<int, int>();
        foreach (var (index, routine) in _program.Routines.Index())
        {
            if (!_program.Calls.IsReachable(index))
                continue;

            entries[index] = _code.Count;
            routinesByEntry.Add(_code.Count, index);
            WriteRoutine(routine);
        }

        ResolveCalls(entries);
        return new TranslatedProgram(_program, _layout, _code, routinesByEntry, _gates, _stops);
    }

    private void WriteGate(Routine entry)
    {
        var frame = _layout[entry.Symbol];
        var type = entry.Symbol.ResultType;
        var size = SizeOfResult(type.IsVoid ? null : type);
        var result = _layout.Allocate(size);
        var parameters = entry.Parameters.Select(parameter => _layout.SlotOf(parameter).Offset);
        _gates.Add(new(entry.Symbol, _code.Count, [.. parameters], frame.ParametersSize, result.Offset));

        var target = _program.IndexOf(entry.Symbol);
        StartQuad(entry.Line, Instruction.NoHandler);
        Emit(new(Operation.Call) { Target = target, DisplayCell = frame.DisplayCell, Result = result, Size = size });
        Emit(new(Operation.Halt));
    }

    private void WriteRoutine(Routine routine)
    {
        _routine = routine;
        _readOnce = _isForStepping ? [] : FindSlotsReadOnce();
        var stops = _isForStepping ? Stop.Of(routine) : null;
        var entry = _code.Count;
        WriteEntry();

        var blockStarts = new int[routine.Blocks.Length];
        for (var block = 0; block < blockStarts.Length; block++)
        {
            _blockStart = _code.Count;
            blockStarts[block] = _blockStart;
            foreach (var quad in routine.Blocks[block].Quads)
            {
                StartQuad(quad.Line, quad.Handler);
                if (stops?.GetValueOrDefault(quad) is { } stop)
                    _stops.Add(_code.Count, stop);
                WriteQuad(quad, next: _isForStepping ? Quad.NoBlock : block + 1);
            }
        }

        ResolveBlocks(entry, blockStarts);
        if (!_isForStepping)
            RotateLoops(entry);
    }

    // A routine writes arguments into its callees' frames, so it needs room for those too.
    private void WriteEntry()
    {
        var argumentsSize = _routine.Quads.Max(quad => quad.CallsProgramRoutine ? _layout[quad.Callee].ParametersSize : 0);
        var stackNeeded = (int)Math.Min((long)Frame.Size + argumentsSize, int.MaxValue);
        StartQuad(_routine.Line, Instruction.NoHandler);
        Emit(new(Operation.Enter, Frame.Locals) { Size = Frame.LocalsSize, StackNeeded = stackNeeded });
    }

    private HashSet<MemorySlot> FindSlotsReadOnce()
    {
        var variables = _routine.Quads.SelectMany(quad => quad.Operands).Select(operand => operand.Root).OfType<Variable>();
        var readCounts = variables.Where(variable => variable.IsTemporary && !variable.Type.IsArray).CountBy(variable => variable);
        return [.. readCounts.Where(count => count.Value == 1).Select(count => _layout.SlotOf(count.Key))];
    }

    private void ResolveCalls(int[] entries)
    {
        for (var index = 0; index < _code.Count; index++)
        {
            if (_code[index].Operation == Operation.Call)
                _code[index] = _code[index] with { Target = entries[_code[index].Target] };
        }
    }

    private void ResolveBlocks(int entry, int[] blockStarts)
    {
        for (var index = entry; index < _code.Count; index++)
        {
            if (_code[index].Operation.IsJump())
                _code[index] = _code[index] with { Target = blockStarts[_code[index].Target] };
            if (_code[index].Handler != Instruction.NoHandler)
                _code[index] = _code[index] with { Handler = blockStarts[_code[index].Handler] };
        }
    }

    /// <summary>Saves a step in each round, by repeating a loop's test at its bottom.</summary>
    /// <remarks><code>
    /// top:  if i >= n goto exit        top:  if i >= n goto exit
    ///       body                  →          body
    ///       goto top                         if i &lt; n goto top + 1
    /// exit:                            exit:
    /// </code></remarks>
    private void RotateLoops(int entry)
    {
        for (var index = entry; index < _code.Count; index++)
        {
            var jump = _code[index];
            if (jump.Operation != Operation.Jump)
                continue;

            var top = jump.Target;
            var test = _code[top];
            var exit = index + 1;
            if (test.Operation.Category() != OperationCategory.IntegerBranch || test.Target != exit)
                continue;

            var repeat = Instruction.BranchIf(test.Relation.Negated(), test.Left, test.Right, target: top + 1);
            _code[index] = repeat with { Line = jump.Line, Handler = jump.Handler };
        }
    }

    private void StartQuad(int line, int handler)
    {
        _line = line;
        _handler = handler;
        ReleaseScratchSlots();
    }

    private void Emit(in Instruction instruction)
    {
        if (!TryFuseWithPrevious(instruction))
            _code.Add(instruction with { Line = _line, Handler = _handler });
    }

    private bool TryFuseWithPrevious(in Instruction instruction)
    {
        if (_code.Count == _blockStart)
            return false;

        var previous = _code[^1];
        if (Superinstructions.Fuse(previous, instruction) is not { } fused || !_readOnce.Contains(previous.Result))
            return false;

        _code[^1] = fused;
        return true;
    }
}

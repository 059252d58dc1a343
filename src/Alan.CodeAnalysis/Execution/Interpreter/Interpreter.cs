using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// The reference semantics. It runs in one block of memory of its own, and keeps return addresses outside that block.
/// Slots are in range by construction and every address that a program computes is checked, so no program can reach the host.
/// </summary>
/// <remarks><code>
/// RunToEnd                  looks at limits and cancellation, and unwinds to handlers
///   RunQuantum              takes turns between
///     RunFastPath             the common instructions, for as long as they succeed
///     RunSlowPath             one instruction that is rare, or fails
/// </code></remarks>
internal sealed unsafe partial class Interpreter
{
    /// <summary>How many steps go by between looks at the limits and at cancellation.</summary>
    private const int Quantum = 1 << 20;

    /// <summary>How many bytes count as one step when they are copied, cleared or scanned.</summary>
    private const int BytesPerStep = 64;

    private readonly QuadProgram _program;
    private readonly TranslatedProgram _translated;
    private readonly Budget _limits;
    private readonly ProgramStreams _streams;
    private readonly Library _library;
    private readonly CancellationToken _cancellationToken;

    /// <summary>The index of the instruction to run next.</summary>
    private int _counter;

    /// <summary>The address of the running frame.</summary>
    private int _frame;
    private long _stepsTaken;

    private Interpreter(QuadProgram program, Stream input, Stream output, Budget limits, CancellationToken cancellationToken)
    {
        _program = program;
        _translated = InstructionWriter.Translate(program);
        _limits = limits;
        _cancellationToken = cancellationToken;
        _streams = new ProgramStreams(input, output, limits.MaxOutputBytes) { MayRead = () => Interruption() is null };
        _frame = StaticSize;

        // What the static data leaves is shared: half for frames, and a quarter each for the record of calls and for strings.
        var spare = limits.MaxMemoryBytes - StaticSize;
        var stackSize = Math.Clamp(spare / 2, 0, MaximumStackSize);
        _maximumSize = (int)Math.Min(StaticSize + stackSize, int.MaxValue);
        _maximumCalls = (int)Math.Clamp(spare / 4 / sizeof(ActiveCall), 0, MaximumCalls);
        _library = new Library(_streams, _translated.Layout.Strings, stringMemory: spare / 4);
    }

    private int StaticSize => _translated.Layout.StaticSize;

    /// <summary>The steps so far, with the library's work counted in.</summary>
    private long Work => _stepsTaken + (_streams.BytesRead + _library.BytesScanned) / BytesPerStep;

    public static RunResult Run(QuadProgram program, Stream input, Stream output, Budget limits, CancellationToken cancellationToken)
    {
        var interpreter = new Interpreter(program, input, output, limits, cancellationToken);
        try
        {
            var end = interpreter.AllocateMemory() ?? interpreter.RunToEnd();
            interpreter._streams.Flush();
            return interpreter.Describe(end);
        }
        finally
        {
            interpreter.FreeMemory();
        }
    }

    private Fault RunToEnd()
    {
        while (true)
        {
            if (Interruption() is { } interruption)
                return interruption;

            var outcome = RunQuantum(Math.Min(Quantum, _limits.MaxSteps - Work));
            if (outcome is not { } fault)
                _streams.Flush();
            else if (!fault.Error.IsCatchable() || !TryUnwind())
                return fault;
        }
    }

    /// <summary>Runs up to some steps. Returns null if they ran out; else the fault, with the counter at its instruction.</summary>
    private Fault? RunQuantum(long steps)
    {
        var end = Work + steps;
        while (Work < end)
        {
            var fuel = end - Work;
            var fuelLeft = RunFastPath(fuel);
            _stepsTaken += fuel - fuelLeft;
            if (fuelLeft == 0)
                break;

            _stepsTaken++;
            if (RunSlowPath(InstructionAt(_counter)) is { } fault)
                return fault;
        }

        return null;
    }

    private Fault? Interruption()
    {
        if (_cancellationToken.IsCancellationRequested)
            return Fault.Stop(RunStatus.Cancelled);
        return Work >= _limits.MaxSteps ? Fault.Stop(RunStatus.StepLimit) : null;
    }

    // Goes to the nearest handler. If there is none nothing changes, so that the error is reported where it happened.
    private bool TryUnwind()
    {
        var depth = _depth;
        var handler = InstructionAt(_counter).Handler;
        while (handler == Instruction.NoHandler)
        {
            if (depth == 0)
                return false;

            depth--;
            handler = CallAt(depth).Handler;
        }

        while (_depth > depth)
            PopCall();
        _counter = handler;
        return true;
    }

    private ref readonly Instruction InstructionAt(int index) => ref CollectionsMarshal.AsSpan(_translated.Code)[index];

    /// <summary>The instruction that made one of the active calls, counted from the outermost.</summary>
    private ref readonly Instruction CallAt(int depth) => ref InstructionAt(SiteAt(depth));

    private int SiteAt(int depth) => IndexOf(_calls[depth].Site);
}

using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// The reference semantics. It runs in one block of memory of its own, and keeps return addresses outside that block.
/// Slots are in range by construction and every address that a program computes is checked, so no program can reach the host.
/// </summary>
/// <remarks><code>
/// RunUntil                  looks at limits and cancellation, and unwinds to handlers
///   RunQuantum              takes turns between
///     RunFastPath             the common instructions, for as long as they succeed
///     RunSlowPath             one instruction that is rare, or fails
/// </code></remarks>
internal sealed unsafe partial class Interpreter : IDisposable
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
    private readonly StringHeap _strings;
    private CancellationToken _cancellationToken;

    /// <summary>The index of the instruction to run next.</summary>
    private int _counter;

    /// <summary>The address of the running frame.</summary>
    private int _frame;
    private long _stepsTaken;

    public Interpreter(TranslatedProgram program, Stream input, Stream output, Budget limits)
    {
        _program = program.Quads;
        _translated = program;
        _limits = limits;
        _streams = new ProgramStreams(input, output, limits.MaxOutputBytes) { MayRead = () => Interruption() is null };
        _frame = StaticSize;

        // What the static data leaves is shared: half for frames, and a quarter each for the record of calls and for strings.
        var spare = limits.MaxMemoryBytes - StaticSize;
        var stackSize = Math.Clamp(spare / 2, 0, MaximumStackSize);
        _maximumSize = (int)Math.Min(StaticSize + stackSize, int.MaxValue);
        _maximumCalls = (int)Math.Clamp(spare / 4 / sizeof(ActiveCall), 0, MaximumCalls);
        _strings = new StringHeap(program.Layout.Strings, limit: spare / 4);
        _library = new Library(_streams, _strings);
    }

    // For a host that forgets to dispose of an instance.
    ~Interpreter() => FreeMemory();

    /// <summary>The steps so far, with the library's work counted in.</summary>
    public long Work => _stepsTaken + (_streams.BytesRead + _library.BytesScanned) / BytesPerStep;

    private int StaticSize => _translated.Layout.StaticSize;

    public static RunResult Run(TranslatedProgram program, Stream input, Stream output, Budget limits, CancellationToken cancellationToken)
    {
        using var interpreter = new Interpreter(program, input, output, limits);
        return interpreter.Describe(interpreter.RunMain(cancellationToken));
    }

    public Fault RunMain(CancellationToken cancellationToken)
    {
        Obey(cancellationToken);
        return AllocateMemory() ?? RunToEnd();
    }

    public void Dispose()
    {
        FreeMemory();
        GC.SuppressFinalize(this);
    }

    private void Obey(CancellationToken cancellationToken)
    {
        _cancellationToken = cancellationToken;
        _streams.CancellationToken = cancellationToken;
    }

    // With no bound on the steps, only a fault ends it.
    private Fault RunToEnd() => RunUntil(long.MaxValue)!.Value;

    /// <summary>Runs until the work reaches some steps. Returns null then; else the fault that nothing handles.</summary>
    private Fault? RunUntil(long steps)
    {
        Fault? end = null;
        while (end is null && Work < steps)
        {
            end = Interruption() ?? RunQuantum(Math.Min(Quantum, Math.Min(steps, _limits.MaxSteps) - Work));
            if (end is { } fault && fault.Error.IsCatchable() && TryUnwind())
                end = null;
            else
                _streams.Flush();
        }

        return end;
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

            if (_code[_counter].Operation == Operation.Break)
                return Fault.Break;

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

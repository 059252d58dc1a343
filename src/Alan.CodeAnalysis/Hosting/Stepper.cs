using System.Collections.Immutable;
using System.Text;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis;

/// <summary>
/// A run that goes on as it is told, and can be looked at in between. It never blocks: it stops when it needs input.
/// Like a <see cref="ProgramInstance"/>, it does one thing at a time.
/// </summary>
public sealed class Stepper : IDisposable
{
    private const int StepsInSlice = 1 << 16;

    private readonly TranslatedProgram _program;
    private readonly MemoryStream _input = new();
    private readonly Interpreter _interpreter;
    private readonly Turnstile _turnstile;
    private bool _isInputClosed;

    internal Stepper(TranslatedProgram program, TextWriter output, RunLimits limits)
    {
        _program = program;
        _interpreter = new(program, _input, new WriterStream(output), limits.Budget);
        _turnstile = new(_interpreter, typeof(Stepper));
        if (_interpreter.Start() is { } fault)
            End(fault);
        else
            State = Go(() => true, CancellationToken.None);
    }

    /// <summary>Why it stands where it does.</summary>
    public StepperState State { get; private set; }

    /// <summary>How the run ended; null until it has.</summary>
    public RunResult? Result { get; private set; }

    /// <summary>The line that is about to run, counted from 1; after the end, that of the <see cref="Result"/>.</summary>
    public int Line => Result?.Line ?? _interpreter.Line;

    /// <summary>The program that it runs.</summary>
    public QuadProgram Quads => _program.Quads;

    /// <summary>The quad that is about to run; null after the end.</summary>
    public Quad? Quad => Result is null ? _interpreter.Quad : null;

    /// <summary>The number of calls that have not returned, that of the main routine included.</summary>
    public int CallCount => _interpreter.Depth;

    /// <summary>The steps so far. A new stepper with the same input is at the same place after as many, so they serve to go back.</summary>
    public long Steps => _interpreter.Work;

    /// <summary>The lines, counted from 1, before which the run stops. One that has no code never stops it.</summary>
    public ISet<int> Breakpoints { get; } = new HashSet<int>();

    /// <summary>
    /// Where a breakpoint that is meant for a line should stand: there if it has code, else at its routine's next line that has.
    /// Null if there is none.
    /// </summary>
    public int? FindBreakpointLine(int line)
    {
        var starts = _program.Stops.Values.Where(stop => stop.StartsLine).Select(stop => stop.Quad).ToList();
        if (starts.Exists(quad => quad.Line == line))
            return line;

        var holders = Quads.Routines.Where(routine => routine.Line <= line && line <= routine.EndLine);
        var innermost = holders.MaxBy(routine => routine.Symbol.Depth);
        var own = innermost?.Quads.Intersect<Quad>(starts, ReferenceEqualityComparer.Instance) ?? [];
        return own.Where(quad => quad.Line > line).Min(quad => (int?)quad.Line);
    }

    /// <summary>Adds text to the input. Most reads want the line end too.</summary>
    /// <exception cref="InvalidOperationException">The input is closed.</exception>
    public void WriteInput(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        using var turn = _turnstile.Enter();
        if (_isInputClosed)
            throw new InvalidOperationException("The input is closed.");

        var position = _input.Position;
        _input.Seek(0, SeekOrigin.End);
        _input.Write(Encoding.UTF8.GetBytes(text));
        _input.Position = position;
    }

    /// <summary>Says that no more input will come, so that the program finds its end.</summary>
    public void CloseInput() => _isInputClosed = true;

    /// <summary>Goes on a little, and returns the new <see cref="State"/>. Cancellation throws, and leaves it paused.</summary>
    public StepperState Step(StepKind kind = StepKind.Line, CancellationToken cancellationToken = default)
    {
        using var turn = _turnstile.Enter();
        var depth = CallCount;
        bool IsAtNewLine() => _interpreter.Stop is { StartsLine: true } or { IsEnd: true };
        Func<bool> hasArrived = kind switch
        {
            StepKind.Quad => () => true,
            StepKind.Line => () => IsAtNewLine() || CallCount != depth,
            StepKind.Over => () => CallCount < depth || (CallCount == depth && IsAtNewLine()),
            StepKind.Out => () => CallCount < depth,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
        State = Go(hasArrived, cancellationToken);
        return State;
    }

    /// <summary>Goes on at full speed, and returns the new <see cref="State"/>. Cancellation throws, and leaves it paused.</summary>
    /// <param name="untilSteps">It pauses at the first quad at which <see cref="Steps"/> is at least this, if nothing stops it sooner.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public StepperState Continue(long untilSteps = long.MaxValue, CancellationToken cancellationToken = default)
    {
        using var turn = _turnstile.Enter();
        if (Result is not null || Steps >= untilSteps)
            return State;

        var breakpoints = _program.Stops.Where(pair => IsBreakpoint(pair.Value)).Select(pair => pair.Key);
        _interpreter.SetBreaks([.. breakpoints, .. _interpreter.Reads]);
        State = Go(() => Steps >= untilSteps, cancellationToken, freeSteps: untilSteps);
        return State;
    }

    /// <summary>The active calls, innermost first. After a run-time error they are those that led to it; after success there are none.</summary>
    /// <param name="maxFrames">How many of the innermost to read. Their static parents come too.</param>
    /// <param name="maxElements">About how many cells of each array to read.</param>
    public ImmutableArray<ActivationRecord> GetStack(int maxFrames = 100, int maxElements = 100)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxFrames);
        ArgumentOutOfRangeException.ThrowIfNegative(maxElements);
        using var turn = _turnstile.Enter();
        var depth = _interpreter.IsAtEntry ? Math.Max(CallCount - 1, 0) : CallCount;
        return new StackReader(_interpreter, _program.Layout, depth, maxElements).Read(maxFrames);
    }

    /// <summary>Frees its memory.</summary>
    public void Dispose()
    {
        _turnstile.Close();
        _input.Dispose();
    }

    private bool IsBreakpoint(Stop stop) => stop.StartsLine && Breakpoints.Contains(stop.Quad.Line);

    /// <summary>Runs to the first quad at which a test holds. Up to some steps it needs no test, and so goes at full speed.</summary>
    private StepperState Go(Func<bool> hasArrived, CancellationToken cancellationToken, long freeSteps = 0)
    {
        while (Result is null)
        {
            if (_interpreter.IsAtRead && !_isInputClosed && !_interpreter.HasEnoughInput())
                return StepperState.NeedsInput;

            // Once it is cancelled, it creeps to the next quad.
            var fault = _interpreter.RunOne() ?? RunFreely(cancellationToken.IsCancellationRequested ? 0 : freeSteps);
            if (fault is { } end)
                End(end);
            else if (_interpreter.Stop is { } stop && StateAt(stop, hasArrived, cancellationToken) is { } state)
                return state;
        }

        return StepperState.Ended;
    }

    // It goes in slices, to look at the token. The interpreter must not, as it would stop in the middle of a quad.
    private Fault? RunFreely(long steps)
    {
        var fault = _interpreter.RunFreely(Math.Min(steps, Steps + StepsInSlice));
        return fault == Fault.Break ? null : fault;
    }

    private StepperState? StateAt(Stop stop, Func<bool> hasArrived, CancellationToken cancellationToken)
    {
        State = StepperState.Paused;
        cancellationToken.ThrowIfCancellationRequested();
        if (IsBreakpoint(stop))
            return StepperState.AtBreakpoint;
        return hasArrived() ? StepperState.Paused : null;
    }

    private void End(Fault fault)
    {
        Result = _interpreter.Describe(fault);
        State = StepperState.Ended;
    }
}

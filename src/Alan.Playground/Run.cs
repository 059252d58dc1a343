using System.Diagnostics;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;

namespace Alan.Playground;

/// <summary>
/// A run that can go forwards and backwards. A move may take any time, so it is a sequence of short pieces of work, and the
/// page asks for more of them for as long as the user does not stop it.
/// </summary>
internal sealed class Run : IDisposable
{
    /// <summary>How many steps before the present the search for the last stop begins. It grows until it finds one.</summary>
    private const int FirstLookBack = 256;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(40);

    private readonly Compilation _compilation;
    private readonly List<string?> _input;
    private readonly int _preparedLines;
    private Replay _present;

    /// <summary>The move that is under way. Each item says whether it is waiting for input.</summary>
    private IEnumerator<bool>? _work;

    public Run(Compilation compilation, string input)
    {
        _compilation = compilation;
        var withoutLastBreak = input.EndsWith('\n') ? input[..^1] : input;
        _input = input.Length == 0 ? [] : [.. withoutLastBreak.Split('\n')];
        _preparedLines = _input.Count;
        _present = new(compilation, _input);
    }

    private Stepper Stepper => _present.Stepper;

    public JsonObject Begin(Move move, int[] breakpoints)
    {
        _work?.Dispose();
        Stepper.Breakpoints.Clear();
        Stepper.Breakpoints.UnionWith(breakpoints.Select(Stepper.FindBreakpointLine).OfType<int>());
        _work = WorkOf(move).GetEnumerator();
        return Advance();
    }

    /// <summary>Adds a line to the input, or its end for null, and goes on with the move that waited for it.</summary>
    public JsonObject Give(string? line)
    {
        _input.Add(line);
        return Advance();
    }

    public JsonObject Advance()
    {
        var start = Stopwatch.GetTimestamp();
        while (_work is not null && _work.MoveNext())
        {
            if (_work.Current)
                return Describe("input");
            if (Stopwatch.GetElapsedTime(start) > Slice)
                return new() { ["state"] = "running", ["transcript"] = _present.Transcript.Describe() };
        }

        _work = null;
        return Describe(Stepper.State == StepperState.Ended ? "ended" : "paused");
    }

    public void Dispose()
    {
        _work?.Dispose();
        _present.Dispose();
    }

    private static IEnumerable<bool> Reach(Replay replay, long steps)
    {
        while (replay.Stepper.Steps < steps && !replay.IsStuck)
        {
            replay.Approach(steps);
            yield return false;
        }
    }

    private IEnumerable<bool> WorkOf(Move move)
    {
        var depth = Stepper.CallCount;
        return move switch
        {
            Move.Pause => [],
            Move.Continue => Repeat(() => _present.Approach(long.MaxValue), until: () => false),
            Move.Line => Repeat(() => _present.Step(StepKind.Line), until: () => true),
            Move.Quad => Repeat(() => _present.Step(StepKind.Quad), until: () => true),

            // The stepper's own steps over and out would take all their time in one piece.
            Move.Over => Repeat(() => _present.Step(StepKind.Line), until: () => Stepper.CallCount <= depth),
            Move.Out => Repeat(() => _present.Step(StepKind.Line), until: () => Stepper.CallCount < depth),
            Move.BackLine => GoBack(StepKind.Line),
            Move.BackQuad => GoBack(StepKind.Quad),
            _ => throw new ArgumentOutOfRangeException(nameof(move)),
        };
    }

    private IEnumerable<bool> Repeat(Action piece, Func<bool> until)
    {
        while (true)
        {
            piece();
            var isWaiting = Stepper.State == StepperState.NeedsInput;
            if (Stepper.State is StepperState.Ended or StepperState.AtBreakpoint || (!isWaiting && until()))
                yield break;
            yield return isWaiting;
        }
    }

    // To go back is to run again: once to find the last stop before the present, and once more to stand there.
    private IEnumerable<bool> GoBack(StepKind kind)
    {
        var now = Stepper.Steps;
        long? lastStop = null;
        for (long distance = FirstLookBack; lastStop is null; distance *= 8)
        {
            using var scout = new Replay(_compilation, _input);
            if (now - distance <= scout.Stepper.Steps)
                lastStop = scout.Stepper.Steps;
            foreach (var isWaiting in Reach(scout, now - distance))
                yield return isWaiting;

            while (scout.Stepper.Steps < now && !scout.IsStuck)
            {
                scout.Step(kind);
                lastStop = scout.Stepper.Steps < now && !scout.IsStuck ? scout.Stepper.Steps : lastStop;
                yield return false;
            }
        }

        var past = new Replay(_compilation, _input);
        foreach (var isWaiting in Reach(past, lastStop.Value))
            yield return isWaiting;
        if (Stepper.Result is { Success: false })
            ForgetAnswersAfter(past);
        _present.Dispose();
        _present = past;
    }

    // What was typed may be why the run failed, so it is asked for again.
    private void ForgetAnswersAfter(Replay past)
    {
        var kept = Math.Max(_preparedLines, past.LinesGiven);
        _input.RemoveRange(kept, _input.Count - kept);
    }

    private string? Error() => Stepper.Result switch
    {
        null or { Success: true } => null,
        { Status: RunStatus.MemoryLimit } full => $"{full.FullMessage}\nCalls on the stack: {Stepper.CallCount:N0}",
        var failure => failure.FullMessage,
    };

    private JsonObject Describe(string state) => new()
    {
        ["state"] = state,
        ["transcript"] = _present.Transcript.Describe(),
        ["line"] = Stepper.Line,
        ["hasBreakpoint"] = Stepper.Breakpoints.Contains(Stepper.Line),
        ["quad"] = (Stepper.Quad is { } quad ? Stepper.Quads.GetListingOf(quad) : []).ToJson(line => line),
        ["error"] = Error(),
        ["frames"] = new StackDescription(_compilation.GetSemanticModel()).Of(Stepper),
    };
}

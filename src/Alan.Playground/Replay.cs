using Alan.CodeAnalysis;

namespace Alan.Playground;

/// <summary>One stepper, which takes the recorded input a line at a time as it needs it. So each replay of a run is the same.</summary>
/// <param name="compilation">The program.</param>
/// <param name="lines">The input so far, with null for its end. More may be added.</param>
internal sealed class Replay(Compilation compilation, List<string?> lines) : IDisposable
{
    /// <summary>A few milliseconds' worth.</summary>
    private const int StepsAtOnce = 20_000;

    private static readonly RunLimits Limits = new() { MaxMemoryBytes = 256 << 20 };

    private Stepper? _stepper;

    public int LinesGiven { get; private set; }

    public Transcript Transcript { get; } = new();

    public Stepper Stepper => _stepper ??= compilation.CreateStepper(Transcript, Limits);

    /// <summary>Whether it cannot go on: it has ended, or waits for a line that nobody has typed.</summary>
    public bool IsStuck => Stepper.State == StepperState.Ended || (Stepper.State == StepperState.NeedsInput && LinesGiven == lines.Count);

    public void Step(StepKind kind) => WithInput(() => Stepper.Step(kind));

    /// <summary>Goes a short way towards some number of steps.</summary>
    public void Approach(long steps) => WithInput(() => Stepper.Continue(Math.Min(steps, Stepper.Steps + StepsAtOnce)));

    public void Dispose()
    {
        _stepper?.Dispose();
        Transcript.Dispose();
    }

    private void WithInput(Func<StepperState> move)
    {
        while (move() == StepperState.NeedsInput && LinesGiven < lines.Count)
        {
            if (lines[LinesGiven++] is not { } line)
            {
                Stepper.CloseInput();
                continue;
            }

            Transcript.Echo(line + "\n");
            Stepper.WriteInput(line + "\n");
        }
    }
}

namespace Alan.CodeAnalysis;

/// <summary>Why a <see cref="Stepper"/> stands where it does.</summary>
public enum StepperState
{
    /// <summary>It went as far as it was told to.</summary>
    Paused,

    /// <summary>It came to one of the <see cref="Stepper.Breakpoints"/>.</summary>
    AtBreakpoint,

    /// <summary>The program is about to read more than it has been given.</summary>
    NeedsInput,

    /// <summary>The run is over, and <see cref="Stepper.Result"/> says how.</summary>
    Ended,
}

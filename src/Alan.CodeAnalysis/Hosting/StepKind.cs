namespace Alan.CodeAnalysis;

/// <summary>How far <see cref="Stepper.Step"/> goes.</summary>
public enum StepKind
{
    /// <summary>To the next line that starts, into a call or back out of one.</summary>
    Line,

    /// <summary>To the next quad.</summary>
    Quad,

    /// <summary>To the next line of this call, or back to its caller. A breakpoint on the way stops it.</summary>
    Over,

    /// <summary>Back to the caller. A breakpoint on the way stops it.</summary>
    Out,
}

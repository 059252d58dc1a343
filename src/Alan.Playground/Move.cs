namespace Alan.Playground;

/// <summary>What the user asks of a run.</summary>
internal enum Move
{
    /// <summary>Stay, or stop as soon as may be.</summary>
    Pause,
    Continue,
    Line,
    Quad,
    Over,
    Out,
    BackLine,
    BackQuad,
}

namespace Alan.Fuzzing.Generation;

/// <summary>A variable or parameter. A loop's counter is not writable, and has a known range inside its loop.</summary>
internal sealed record Slot(string Name, Shape Shape, int Depth, Mode Mode = Mode.Value, bool IsWritable = true,
    (long Low, long High)? Range = null);

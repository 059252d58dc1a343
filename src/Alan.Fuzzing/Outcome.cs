namespace Alan.Fuzzing;

/// <summary>What a run printed, and how it ended.</summary>
/// <param name="Output">Standard output, a character for each byte.</param>
/// <param name="Status">The exit status, or one of the constants here.</param>
/// <param name="Message">Standard error.</param>
internal sealed record Outcome(string Output, int Status, string Message = "")
{
    /// <summary>It was stopped, for running too long or printing too much.</summary>
    public const int Endless = -1;

    /// <summary>The compiler under test threw.</summary>
    public const int Crashed = -2;

    public const int RuntimeError = 70;

    public override string ToString() =>
        $"{Status switch { Endless => "no end", Crashed => "a crash", _ => $"exit status {Status}" }}{(Message.Length > 0 ? $" ({Message.Trim()})" : "")}";
}

using System.Text.RegularExpressions;

namespace Alan.Fuzzing;

/// <summary>What a run printed, and how it ended.</summary>
/// <param name="Output">Standard output, a character for each byte.</param>
/// <param name="Status">The exit status, as a shell gives it, or one of the negative constants here.</param>
/// <param name="Message">Standard error.</param>
internal sealed partial record Outcome(string Output, int Status, string Message = "")
{
    public const int Refused = 1;
    public const int RuntimeError = 70;

    /// <summary>It was stopped for running too long.</summary>
    public const int Endless = -1;

    /// <summary>The engine under test threw.</summary>
    public const int Crashed = -2;

    /// <summary>It was stopped for printing too much.</summary>
    public const int Flooded = -3;

    /// <summary>The signal that ended it; 0 if it exited.</summary>
    public int Signal { get; init; }

    /// <summary>Whether a process that it started was still running when it ended.</summary>
    public bool LeftProcess { get; init; }

    public string Ending => Status switch
    {
        Endless => "no end in time",
        Crashed => "a crash",
        Flooded => "output without end",
        _ when Signal != 0 => $"death by signal {Signal}",
        _ when LeftProcess => $"exit status {Status}, with a process left running",
        _ => $"exit status {Status}",
    };

    public override string ToString() => Message.Length > 0 ? $"{Ending} ({Message.Trim()})" : Ending;

    /// <summary>The same from an engine that gives only the first line of a run-time error.</summary>
    public Outcome WithoutTrace() => this with { Message = Message[..(Message.IndexOf('\n', StringComparison.Ordinal) + 1)] };

    /// <summary>The same without the counts of a stack overflow's callers, as each engine goes to another depth.</summary>
    public Outcome AtAnyDepth()
    {
        var isOverflow = Message.Contains(": stack overflow\n", StringComparison.Ordinal);
        return isOverflow ? this with { Message = Repeats().Replace(Message, ", many times") } : this;
    }

    [GeneratedRegex(@", \d+ times$", RegexOptions.Multiline)]
    private static partial Regex Repeats();
}

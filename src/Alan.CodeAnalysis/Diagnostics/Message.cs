namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>A diagnostic without a place. Each code is made by one method of a class named <c>…Messages</c>.</summary>
internal readonly record struct Message(int Number, Severity Severity, string Text)
{
    public string Code => $"AL{Number:D4}";

    public Phase Phase => PhaseFacts.OfCode(Number);

    /// <summary>Whether a fix that comes with it is only the parser's guess, and must be tried before it is offered.</summary>
    public bool FixIsGuess { get; init; }

    public static Message Error(int number, string text) => new(number, Severity.Error, text);

    public static Message Warning(int number, string text) => new(number, Severity.Warning, text);
}

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>A diagnostic without a place. Each code is made by one method of a class named <c>…Messages</c>.</summary>
internal readonly record struct Message(int Number, Severity Severity, string Text)
{
    public static Message Error(int number, string text) => new(number, Severity.Error, text);

    public static Message Warning(int number, string text) => new(number, Severity.Warning, text);
}

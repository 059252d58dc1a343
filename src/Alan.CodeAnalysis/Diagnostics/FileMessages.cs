namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>What a report says of a file that was not compiled at all.</summary>
internal static class FileMessages
{
    public const string UnreadableCode = "AL0006";

    public static Message Unreadable(string text) => Message.Error(6, text);
}

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>What a report says of a file that was not compiled at all.</summary>
internal static class FileMessages
{
    public static Message Unreadable(string text) => Message.Error(6, text);

    public static bool IsUnreadable(Diagnostic diagnostic) => diagnostic.Code == Unreadable(diagnostic.Message).Code;
}

namespace Alan.Fuzzing.Generation.Dialects;

/// <summary>A language's comments.</summary>
/// <param name="Line">What starts one that runs to the end of the line.</param>
/// <param name="Open">What starts one that must be closed.</param>
/// <param name="Close">What ends that. If it differs from <paramref name="Open"/>, such comments nest.</param>
internal sealed record CommentStyle(string? Line, string? Open = null, string? Close = null)
{
    /// <summary>A comment for the end of a line.</summary>
    public string Around(string text) => Line is null ? $"{Open} {text} {Close}" : $"{Line} {text}";
}

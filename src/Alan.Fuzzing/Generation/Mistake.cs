namespace Alan.Fuzzing.Generation;

/// <summary>Lines that break one rule of a language, wherever they are put in a right program.</summary>
/// <param name="Rule">A name for what is wrong, which several mistakes may share.</param>
/// <param name="IsSyntactic">Whether even a compiler that only parses must refuse it.</param>
internal sealed record Mistake(string Rule, bool IsSyntactic)
{
    public List<string> Variables { get; } = [];

    public List<string> Routines { get; } = [];

    public List<string> Statements { get; } = [];

    /// <summary>What follows the program.</summary>
    public List<string> Ending { get; } = [];
}

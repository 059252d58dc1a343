namespace Alan.Fuzzing.Generation;

/// <summary>What a routine is made of. Its declarations are already lines of text.</summary>
internal sealed record Definition(Routine Routine)
{
    public List<string> Variables { get; } = [];

    public List<string> Routines { get; } = [];

    /// <summary>Variables that are declared below the routines.</summary>
    public List<string> LateVariables { get; } = [];

    public List<Statement> Statements { get; } = [];

    public List<string> Declarations => [.. Variables, .. Routines, .. LateVariables];
}

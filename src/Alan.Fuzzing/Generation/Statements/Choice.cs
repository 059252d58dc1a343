namespace Alan.Fuzzing.Generation;

/// <summary>An <c>if</c>, with a clause for each condition.</summary>
internal sealed record Choice(IReadOnlyList<Section> Clauses, List<Statement>? Otherwise) : Statement
{
    /// <summary>The <c>else</c> of its first clause, for a language with no <c>elif</c>.</summary>
    public List<Statement>? AfterFirst => Clauses.Count > 1 ? [this with { Clauses = [.. Clauses.Skip(1)] }] : Otherwise;
}

namespace Alan.Fuzzing.Generation;

/// <summary>A statement, before a dialect gives it braces, keywords and indentation.</summary>
internal abstract record Statement;

/// <summary>A statement that fits a line, without any semicolon.</summary>
internal sealed record Simple(string Text) : Statement;

/// <summary>Lines that are written as they are.</summary>
internal sealed record Verbatim(IReadOnlyList<string> Lines) : Statement;

/// <summary>Statements under a condition or a heading.</summary>
internal sealed record Section(string Heading, List<Statement> Body);

internal sealed record Choice(IReadOnlyList<Section> Clauses, List<Statement>? Otherwise) : Statement
{
    /// <summary>The <c>else</c> of its first clause, for a language with no <c>elif</c>.</summary>
    public List<Statement>? AfterFirst => Clauses.Count > 1 ? [this with { Clauses = [.. Clauses.Skip(1)] }] : Otherwise;
}

/// <summary>A loop that tests before each round. Only Dana writes its name.</summary>
internal sealed record Loop(Term Condition, List<Statement> Body, string? Name = null) : Statement;

/// <summary>A statement that only one language has: Alan's block, Cimple's cases, and Zeno's other loops and <c>try</c>.</summary>
internal sealed record Compound(string Opening, IReadOnlyList<Section> Sections, string Closing) : Statement;

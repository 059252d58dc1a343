using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>An error or a warning about a program.</summary>
public sealed record Diagnostic
{
    internal Diagnostic(Message message, Location location)
    {
        Code = message.Code;
        Phase = message.Phase;
        FixIsGuess = message.FixIsGuess;
        Severity = message.Severity;
        Message = message.Text;
        Location = location;
        NoticedAt = location.Span.Start;
    }

    /// <summary>The code, such as <c>AL0301</c>. A code keeps its meaning in every release.</summary>
    public string Code { get; }

    /// <summary>Whether it stops the compilation.</summary>
    public Severity Severity { get; internal init; }

    /// <summary>What is wrong, in a sentence.</summary>
    public string Message { get; internal init; }

    /// <summary>The smallest span that shows it.</summary>
    public Location Location { get; internal init; }

    /// <summary>Other places that explain it.</summary>
    public ImmutableArray<RelatedLocation> Related { get; internal init; } = [];

    /// <summary>An edit that probably mends it, if one is known.</summary>
    public SuggestedFix? Fix { get; internal init; }

    /// <summary>Where a reader going from the top can first tell, which decides the order of diagnostics.</summary>
    internal int NoticedAt { get; init; }

    internal Phase Phase { get; }

    /// <inheritdoc cref="Diagnostics.Message.FixIsGuess"/>
    internal bool FixIsGuess { get; }

    internal bool IsError => Severity == Severity.Error;

    internal string Level => Severity switch
    {
        Severity.Warning => "warning",
        Severity.Error => "error",
        _ => throw new InvalidOperationException($"{Severity} has no name."),
    };

    /// <summary>The diagnostic on one line: <c>PATH:LINE:COLUMN: error AL0123: message</c>.</summary>
    public override string ToString() => $"{Location}: {Level} {Code}: {Message}";
}

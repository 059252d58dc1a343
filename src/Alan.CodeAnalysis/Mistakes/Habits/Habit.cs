using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>A row of a table: something that beginners write, and what to tell them. <c>Common.habits</c> gives the format.</summary>
internal sealed class Habit
{
    /// <summary>The forms that it takes. At one place, the first that matches counts.</summary>
    public required ImmutableArray<Pattern> Patterns { get; init; }

    public required string Advice { get; init; }

    public required ImmutableArray<Remedy> Remedies { get; init; }

    /// <summary>The codes of the errors that it can explain; empty for all.</summary>
    public required ImmutableArray<string> Codes { get; init; }

    /// <inheritdoc cref="Guess.IsSure"/>
    public required bool IsSure { get; init; }

    /// <summary>Whether it explains only an error at its focus.</summary>
    public required bool IsExact { get; init; }

    /// <summary>Whether its error may come many lines later, as that of any foreign word may.</summary>
    public required bool IsDistant { get; init; }

    /// <inheritdoc cref="Guess.StandsAlone"/>
    public required bool StandsAlone { get; init; }

    /// <summary>Whether all its instances in a file are one mistake.</summary>
    public required bool IsEverywhere { get; init; }
}

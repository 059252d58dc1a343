using System.Collections.Immutable;
using Alan.CodeAnalysis.Text;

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

    private Diagnostic(DiagnosticDescriptor descriptor, string message, Location location)
    {
        Descriptor = descriptor;
        Code = descriptor.Id;
        Severity = descriptor.DefaultSeverity;
        Message = message;
        Location = location;
        NoticedAt = location.Span.Start;
    }

    /// <summary>The rule that it was made from; null for the compiler's own diagnostics.</summary>
    public DiagnosticDescriptor? Descriptor { get; }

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

    /// <summary>Makes a diagnostic of a rule of your own. It is rendered and reported as the compiler's are.</summary>
    /// <exception cref="ArgumentException">The location is not within a text.</exception>
    /// <exception cref="FormatException">The arguments do not suit the rule's message.</exception>
    public static Diagnostic Create(DiagnosticDescriptor descriptor, Location location, params object?[] messageArgs)
    {
        ArgumentNullException.ThrowIfNull(descriptor);
        ArgumentNullException.ThrowIfNull(messageArgs);
        RequireWithinText(location, nameof(location));
        return new(descriptor, descriptor.Format(messageArgs), location);
    }

    /// <summary>A copy with a fix, which changes the text of its <see cref="Location"/>.</summary>
    /// <exception cref="ArgumentException">The change is not within that text.</exception>
    public Diagnostic WithFix(SuggestedFix fix)
    {
        ArgumentNullException.ThrowIfNull(fix);
        ArgumentException.ThrowIfNullOrWhiteSpace(fix.Title, nameof(fix));
        ArgumentNullException.ThrowIfNull(fix.Change.NewText, nameof(fix));
        RequireWithinText(Location with { Span = fix.Change.Span }, nameof(fix));
        return this with { Fix = fix };
    }

    /// <summary>A copy with these as the other places that explain it.</summary>
    /// <exception cref="ArgumentException">A location is not within a text.</exception>
    public Diagnostic WithRelated(params IEnumerable<RelatedLocation> related)
    {
        ImmutableArray<RelatedLocation> all = [.. related];
        foreach (var place in all)
        {
            ArgumentNullException.ThrowIfNull(place?.Message, nameof(related));
            RequireWithinText(place.Location, nameof(related));
        }

        return this with { Related = all };
    }

    /// <summary>The diagnostic on one line: <c>PATH:LINE:COLUMN: error AL0123: message</c>.</summary>
    public override string ToString() => $"{Location}: {Level} {Printable.Escape(Code)}: {Printable.Escape(Message)}";

    private static void RequireWithinText(Location location, string parameter)
    {
        var (text, span) = location;
        if (text is null)
            throw new ArgumentException("The location has no text.", parameter);
        if (span.Start < 0 || span.Length < 0 || span.Length > text.Length - span.Start)
            throw new ArgumentException($"The span {span} is not within the text, whose length is {text.Length}.", parameter);
    }
}

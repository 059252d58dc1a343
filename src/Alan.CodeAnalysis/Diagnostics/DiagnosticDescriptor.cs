using System.Globalization;
using System.Text;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>A rule of your own, from which <see cref="Diagnostic.Create"/> makes diagnostics. SARIF lists it among its rules.</summary>
public sealed class DiagnosticDescriptor
{
    /// <summary>Describes a rule.</summary>
    /// <param name="id">The code of its diagnostics. Those made of <c>AL</c> and four digits are the compiler's.</param>
    /// <param name="title">What it is about, in a few words.</param>
    /// <param name="messageFormat">The message, with <c>{0}</c> and so on where arguments go.</param>
    /// <param name="category">The group of rules that it belongs to, such as <c>Style</c>.</param>
    /// <param name="defaultSeverity">The severity of its diagnostics.</param>
    /// <param name="isEnabledByDefault">Whether your tool applies it unasked. It is only passed on to SARIF.</param>
    /// <param name="description">A longer explanation.</param>
    /// <param name="helpLinkUri">The absolute address of its documentation.</param>
    /// <exception cref="ArgumentException">The code is the compiler's, a text is blank, or the address is not absolute.</exception>
    public DiagnosticDescriptor(
        string id,
        string title,
        string messageFormat,
        string category,
        Severity defaultSeverity,
        bool isEnabledByDefault = true,
        string? description = null,
        string? helpLinkUri = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(id);
        ArgumentException.ThrowIfNullOrWhiteSpace(title);
        ArgumentException.ThrowIfNullOrWhiteSpace(messageFormat);
        ArgumentException.ThrowIfNullOrWhiteSpace(category);
        if (id is ['A', 'L', _, _, _, _] && id[2..].All(char.IsAsciiDigit))
            throw new ArgumentException($"The code {id} is kept for the compiler.", nameof(id));
        if (!Enum.IsDefined(defaultSeverity))
            throw new ArgumentOutOfRangeException(nameof(defaultSeverity), defaultSeverity, "There is no such severity.");
        if (helpLinkUri is not null && !Uri.IsWellFormedUriString(helpLinkUri, UriKind.Absolute))
            throw new ArgumentException("The address is not an absolute URI.", nameof(helpLinkUri));

        Id = id;
        Title = title;
        MessageFormat = messageFormat;
        Category = category;
        DefaultSeverity = defaultSeverity;
        IsEnabledByDefault = isEnabledByDefault;
        Description = description;
        HelpLinkUri = helpLinkUri;
    }

    /// <summary>The code of its diagnostics.</summary>
    public string Id { get; }

    /// <summary>What it is about, in a few words.</summary>
    public string Title { get; }

    /// <summary>The message, as a <see cref="CompositeFormat"/>. With no arguments it is taken as it stands.</summary>
    public string MessageFormat { get; }

    /// <summary>The group of rules that it belongs to.</summary>
    public string Category { get; }

    /// <summary>The severity of its diagnostics.</summary>
    public Severity DefaultSeverity { get; }

    /// <summary>Whether your tool applies it unasked.</summary>
    public bool IsEnabledByDefault { get; }

    /// <summary>A longer explanation, if there is one.</summary>
    public string? Description { get; }

    /// <summary>The address of its documentation, if it has any.</summary>
    public string? HelpLinkUri { get; }

    internal string Format(object?[] arguments) =>
        arguments.Length == 0 ? MessageFormat : string.Format(CultureInfo.InvariantCulture, MessageFormat, arguments);
}

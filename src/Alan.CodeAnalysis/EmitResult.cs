using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis;

/// <summary>Whether an executable was written, and if not, why.</summary>
public sealed class EmitResult
{
    internal EmitResult(ImmutableArray<Diagnostic> diagnostics, string? failure) => (Diagnostics, Failure) = (diagnostics, failure);

    /// <summary>Whether the executable was written.</summary>
    public bool Success => Failure is null;

    /// <summary>The diagnostics of the source.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    /// <summary>Why nothing was written, in a sentence; null after success.</summary>
    public string? Failure { get; }
}

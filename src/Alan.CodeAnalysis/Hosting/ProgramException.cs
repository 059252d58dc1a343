using System.Collections.Immutable;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis;

/// <summary>
/// A run-time error, a limit or an exception in a host routine has stopped a program. The last is the
/// <see cref="Exception.InnerException"/>. The message has the place and the callers, as <c>alanc</c> prints them.
/// </summary>
public sealed class ProgramException : Exception
{
    private readonly RunResult _result;

    internal ProgramException(RunResult result, string path)
        : base(result.FullMessage, result.HostException)
    {
        _result = result;
        Path = path;
    }

    /// <summary>What stopped it.</summary>
    public RunStatus Status => _result.Status;

    /// <inheritdoc cref="RunResult.Error"/>
    public RuntimeError Error => _result.Error;

    /// <summary>The name of the source.</summary>
    public string Path { get; }

    /// <summary>The line at which it stopped, counted from 1.</summary>
    public int Line => _result.Line;

    /// <inheritdoc cref="RunResult.ArrayName"/>
    public string? ArrayName => _result.ArrayName;

    /// <summary>The calls that led there from the routine that the host called, innermost first. Repeats are counted.</summary>
    public ImmutableArray<CallFrame> Callers => _result.Callers;
}

using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>How a run ended, and where.</summary>
public sealed class RunResult
{
    internal RunResult(
        RunStatus status,
        string message = "",
        int line = 0,
        long steps = 0,
        RuntimeError error = RuntimeError.None,
        string? arrayName = null,
        ImmutableArray<CallFrame> callers = default)
    {
        Status = status;
        Message = message;
        Line = line;
        Steps = steps;
        Error = error;
        ArrayName = arrayName;
        Callers = callers.IsDefault ? [] : callers;
    }

    /// <summary>Whether the program reached its end.</summary>
    public bool Success => Status == RunStatus.Finished;

    /// <summary>How it ended.</summary>
    public RunStatus Status { get; }

    /// <summary>The run-time error, if it ended in one.</summary>
    public RuntimeError Error { get; }

    /// <summary>Why it stopped and where, in a line of text; empty after success.</summary>
    public string Message { get; }

    /// <summary>The line of the source at which it stopped, counted from 1; 0 after success.</summary>
    public int Line { get; }

    /// <summary>After a bad index, what the source calls the array there, such as <c>a</c> or <c>m[i]</c>; else null.</summary>
    public string? ArrayName { get; }

    /// <summary>
    /// The calls that led to <see cref="Line"/>, innermost first, whether an error or a limit stopped it there. A line that a
    /// recursion repeats is there once, with its count. Empty after success, in the main routine, and on the SVM.
    /// </summary>
    public ImmutableArray<CallFrame> Callers { get; }

    /// <summary>The message, and a line each for the array and the callers, as <c>alanc</c> prints them. No line end follows.</summary>
    public string FullMessage => string.Join('\n', [Message, .. TraceText.LinesOf(ArrayName, Callers)]);

    /// <summary>What a routine of the host threw, after <see cref="RunStatus.HostFailed"/>; else null.</summary>
    public Exception? HostException { get; private init; }

    /// <summary>How many steps it took.</summary>
    public long Steps { get; }

    /// <summary>The message, or the status if there is none.</summary>
    public override string ToString() => Message.Length > 0 ? Message : Status.ToString();

    internal static RunResult HostFailure(Exception exception, string routine, string path, int line, long steps, ImmutableArray<CallFrame> callers)
    {
        var cause = $"the host's {Printable.Quote(routine)} failed: {Printable.Escape(exception.Message)}";
        var message = $"{Printable.Escape(path)}:{line}: stopped: {cause}";
        return new(RunStatus.HostFailed, message, line, steps, callers: callers) { HostException = exception };
    }

    internal static RunResult Stopped(RunStatus status, string path, int line, long steps, ImmutableArray<CallFrame> callers = default)
    {
        var reason = status switch
        {
            RunStatus.StepLimit => "the limit on steps was reached",
            RunStatus.MemoryLimit => "the limit on memory was reached",
            RunStatus.OutputLimit => "the limit on output was reached",
            RunStatus.Cancelled => "the run was cancelled",
            _ => throw Unhandled.Member(status),
        };
        return new(status, $"{Printable.Escape(path)}:{line}: stopped: {reason}", line, steps, callers: callers);
    }
}

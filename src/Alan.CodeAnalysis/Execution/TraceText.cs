using System.Collections.Immutable;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>The lines that follow a run-time error's first. <c>Runtime/callers.c</c> writes the same.</summary>
internal static class TraceText
{
    private const int CallersShown = 30;

    public static IEnumerable<string> LinesOf(string? arrayName, ImmutableArray<CallFrame> callers)
    {
        if (arrayName is not null)
            yield return $"  the array is {Printable.Quote(arrayName)}";
        foreach (var caller in callers.Take(CallersShown))
            yield return $"  called from {caller}";
        if (callers.Length > CallersShown)
            yield return $"  and from {callers.Length - CallersShown} more";
    }
}

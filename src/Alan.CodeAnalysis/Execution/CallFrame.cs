using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A routine that was called and has not returned, and the line at which it stands.</summary>
public sealed class CallFrame
{
    internal CallFrame(RoutineSymbol routine, string path, int line, int count)
    {
        Routine = routine;
        Path = path;
        Line = line;
        Count = count;
    }

    /// <summary>The routine.</summary>
    public RoutineSymbol Routine { get; }

    /// <summary>The name of its source.</summary>
    public string Path { get; }

    /// <summary>The line, counted from 1. In a caller, it is that of the call.</summary>
    public int Line { get; }

    /// <summary>How many frames this one stands for: more than 1 where a recursion's repeats are counted.</summary>
    public int Count { get; }

    /// <summary>The routine and the place, and the count if it is not 1.</summary>
    public override string ToString()
    {
        var repeats = Count == 1 ? "" : $", {Count} times";
        return $"{Printable.Quote(Routine.Name)} at {Printable.Escape(Path)}:{Line}{repeats}";
    }
}

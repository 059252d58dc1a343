using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A call that has not returned, as it was when the stack was read.</summary>
public sealed class ActivationRecord
{
    internal ActivationRecord(RoutineSymbol routine, int depth, int line, ActivationRecord? staticParent, ImmutableArray<FrameVariable> variables)
    {
        Routine = routine;
        Depth = depth;
        Line = line;
        StaticParent = staticParent;
        Variables = variables;
    }

    /// <summary>The routine.</summary>
    public RoutineSymbol Routine { get; }

    /// <summary>How many calls are under it: 0 for the main routine's.</summary>
    public int Depth { get; }

    /// <summary>The line at which it stands, counted from 1. In a caller, that is the line of the call.</summary>
    public int Line { get; }

    /// <summary>The call of the enclosing routine whose variables it sees; null for the main routine.</summary>
    public ActivationRecord? StaticParent { get; }

    /// <summary>Its parameters, and then its variables. Those of an inner block are there only while the line is in that block.</summary>
    public ImmutableArray<FrameVariable> Variables { get; }

    /// <summary>The routine, the line and the variables.</summary>
    public override string ToString() => $"{Routine}, line {Line}" + (Variables.IsEmpty ? "" : $": {string.Join(", ", Variables)}");
}

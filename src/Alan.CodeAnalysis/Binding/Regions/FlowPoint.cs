using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A step in the running of a routine. It uses a variable, goes through a pointer, makes a call, or only joins paths.</summary>
internal sealed class FlowPoint(SyntaxNode syntax)
{
    /// <summary>What decides whether it is in a region.</summary>
    public SyntaxNode Syntax => syntax;

    public AccessKind Access { get; init; }

    public VariableSymbol? Variable { get; init; }

    /// <summary>The type of what it reaches through a pointer.</summary>
    public TypeSymbol? Pointee { get; init; }

    public RoutineSymbol? Callee { get; init; }

    public List<FlowPoint> Next { get; } = [];

    /// <summary>Where a run-time error just after it leads; null if no <c>try</c> of the routine is around it.</summary>
    public FlowPoint? Handler { get; set; }

    public IEnumerable<FlowPoint> Successors => Handler is null ? Next : Next.Append(Handler);
}

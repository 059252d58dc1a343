using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A variable of one call, or an element of that.</summary>
public sealed class StoragePlace
{
    internal StoragePlace(int depth, VariableSymbol variable, ImmutableArray<int> indices)
    {
        Depth = depth;
        Variable = variable;
        Indices = indices;
    }

    /// <summary>The <see cref="ActivationRecord.Depth"/> of the call.</summary>
    public int Depth { get; }

    /// <summary>The variable, which is never itself a reference.</summary>
    public VariableSymbol Variable { get; }

    /// <summary>The indices of the element, as the source would write them; empty for the whole variable.</summary>
    public ImmutableArray<int> Indices { get; }

    /// <summary>The variable and its indices.</summary>
    public override string ToString() => Variable + string.Concat(Indices.Select(index => $"[{index}]"));
}

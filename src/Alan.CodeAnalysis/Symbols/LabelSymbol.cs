using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>A target of jumps: a Zeno label, the name of a Dana loop, or a point that the compiler names.</summary>
public sealed class LabelSymbol : Symbol
{
    internal LabelSymbol(string name, Location? location = null, RoutineSymbol? containingRoutine = null)
        : base(name, location, containingRoutine)
    {
    }

    /// <inheritdoc/>
    public override SymbolKind Kind => SymbolKind.Label;

    /// <summary>Whether the compiler made it up, for a jump that the text does not have.</summary>
    internal bool IsAnonymous => Name.Length == 0;

    internal override string Noun => "label";

    internal static LabelSymbol CreateAnonymous() => new("");
}

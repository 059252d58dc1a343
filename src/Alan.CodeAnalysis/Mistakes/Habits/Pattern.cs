using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>A form that a habit takes.</summary>
/// <param name="Elements">Its parts.</param>
/// <param name="FocusIndex">Which of them the error points at.</param>
internal sealed record Pattern(ImmutableArray<Element> Elements, int FocusIndex)
{
    public Element Focus => Elements[FocusIndex];
}

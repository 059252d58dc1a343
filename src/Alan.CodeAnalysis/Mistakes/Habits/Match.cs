using System.Collections.Immutable;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>An instance of a habit.</summary>
/// <param name="Habit">The habit.</param>
/// <param name="Pattern">Its form.</param>
/// <param name="Words">The words in which it was found.</param>
/// <param name="Bounds">The index of the word at which each element starts, and then that at which the last one ends.</param>
internal sealed record Match(Habit Habit, Pattern Pattern, WordList Words, ImmutableArray<int> Bounds)
{
    public int Start => Bounds[0];

    public int End => Bounds[^1];

    public TextSpan Span => Words.SpanOf(Start, End);

    public int FocusIndex => Bounds[Pattern.FocusIndex];

    public int FocusEnd => Bounds[Pattern.FocusIndex + 1];

    public Word Focus => Words[FocusIndex];

    public TextSpan FocusSpan => Words.SpanOf(FocusIndex, FocusEnd);

    /// <summary>The indices between which the element of a name matched; null if the pattern has no such element.</summary>
    public (int Start, int End)? BoundsOf(string name)
    {
        if (name == Template.FocusName)
            return (FocusIndex, FocusEnd);

        var index = Pattern.Elements.Select(element => element.Name).ToList().IndexOf(name);
        return index < 0 ? null : (Bounds[index], Bounds[index + 1]);
    }
}

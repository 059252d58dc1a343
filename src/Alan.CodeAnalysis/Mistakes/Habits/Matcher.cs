using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Finds the patterns of habits that start between two indices of some words, by backtracking.</summary>
internal sealed class Matcher(WordList words, int start, int end, Grammar grammar)
{
    /// <summary>How many ways of matching one pattern at one place are tried.</summary>
    private const int MaxSteps = 2000;

    private readonly Holes _holes = new(words, grammar);
    private readonly HashSet<string> _present = new(words.Between(start, end).Select(word => word.Text), StringComparer.OrdinalIgnoreCase);
    private int _stepsLeft;

    /// <summary>The instances of a habit. Of those with one focus, only the first counts.</summary>
    public IEnumerable<Match> FindAll(Habit habit)
    {
        var patterns = habit.Patterns.Where(CanMatch).ToList();
        var starts = Enumerable.Range(start, patterns.Count == 0 ? 0 : end - start);
        var matches = starts.SelectMany(index => patterns.Select(pattern => MatchAt(index, habit, pattern)));
        return matches.OfType<Match>().DistinctBy(match => match.FocusIndex);
    }

    private bool CanMatch(Pattern pattern) =>
        pattern.Elements.All(element => !element.IsLiteral || element.IsOptional || element.Words.Any(_present.Contains));

    private Match? MatchAt(int index, Habit habit, Pattern pattern)
    {
        Span<int> bounds = stackalloc int[pattern.Elements.Length + 1];
        bounds[0] = index;
        _stepsLeft = MaxSteps;
        return TryMatch(pattern, 0, bounds) ? new(habit, pattern, words, [.. bounds]) : null;
    }

    private bool TryMatch(Pattern pattern, int index, Span<int> bounds)
    {
        if (index == pattern.Elements.Length)
            return true;

        var element = pattern.Elements[index];
        var position = bounds[index];
        var mayStartLine = position == bounds[0] || element.MayStartLine || pattern.Elements[index - 1].MayEndLine;
        var ends = mayStartLine || !words.StartsLine(position) ? EndsOf(element, position) : [];
        foreach (var next in element.IsOptional ? ends.Append(position) : ends)
        {
            if (_stepsLeft == 0)
                return false;
            _stepsLeft--;
            bounds[index + 1] = next;
            if (TryMatch(pattern, index + 1, bounds))
                return true;
        }

        return false;
    }

    private IEnumerable<int> EndsOf(Element element, int position)
    {
        if (!element.IsLiteral)
            return _holes.EndsOf(element.Hole, position);

        var written = words[position].Text;
        return element.Words.Any(word => Spells(written, word)) ? [position + 1] : [];
    }

    // A keyword in the wrong case is another mistake, but Pascal's words may have any.
    private bool Spells(string written, string word)
    {
        var isKeyword = grammar.Tokens.KindOf(word) != CommonKind.None;
        return written.Equals(word, isKeyword ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
    }
}

using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Finds the patterns of habits among the words of a scene, by backtracking.</summary>
internal sealed class Matcher
{
    /// <summary>How many ways of matching one pattern at one place are tried.</summary>
    private const int MaxSteps = 2000;

    /// <summary>How many words before the lines of the error a pattern that starts with a hole may start.</summary>
    private const int Lead = 12;

    private readonly Scene _scene;
    private readonly WordList _words;
    private readonly Grammar _grammar;
    private readonly Holes _holes;
    private readonly ILookup<string, int> _indices;
    private readonly int[] _near;
    private int _stepsLeft;

    public Matcher(Scene scene)
    {
        _scene = scene;
        _words = scene.Words;
        _grammar = scene.Subject.Grammar;
        _holes = new(_words, _grammar);
        _indices = All.ToLookup(index => _words[index].Text, StringComparer.OrdinalIgnoreCase);
        _near = [.. All.Where(index => _words[index + Lead].Line >= scene.FirstLine && _words[index].Line <= scene.LastLine)];
    }

    private IEnumerable<int> All => Enumerable.Range(_scene.Start, _scene.End - _scene.Start);

    /// <summary>The instances of a habit. Of those with one focus, only the first counts.</summary>
    public IEnumerable<Match> FindAll(Habit habit) => Find(habit, starts: All);

    /// <summary>Likewise, but quicker, as it may miss those that are far from the error.</summary>
    public IEnumerable<Match> FindNear(Habit habit) => Find(habit, starts: _near);

    private IEnumerable<Match> Find(Habit habit, IEnumerable<int> starts)
    {
        var matches = new List<Match>();
        foreach (var pattern in habit.Patterns.Where(CanMatch))
            matches.AddRange(StartsOf(pattern, starts).Select(start => MatchAt(start, habit, pattern)).OfType<Match>());
        return matches.Count > 1 ? matches.OrderBy(match => match.Start).DistinctBy(match => match.FocusIndex) : matches;
    }

    private bool CanMatch(Pattern pattern)
    {
        foreach (var element in pattern.Elements)
        {
            if (element is { IsLiteral: true, IsOptional: false } && !element.Words.Any(_indices.Contains))
                return false;
        }

        return true;
    }

    // One that starts with a word can be looked up, however far away it is.
    private IEnumerable<int> StartsOf(Pattern pattern, IEnumerable<int> otherwise) => pattern.Elements switch
    {
        [{ Hole: Hole.Top }, ..] => [0],
        [{ IsLiteral: true, IsOptional: false } first, ..] => first.Words.SelectMany(word => _indices[word]),
        [{ Hole: Hole.Start or Hole.Step or Hole.Eol }, { IsLiteral: true, IsOptional: false } first, ..] =>
            first.Words.SelectMany(word => _indices[word]),
        _ => otherwise,
    };

    private Match? MatchAt(int index, Habit habit, Pattern pattern)
    {
        Span<int> bounds = stackalloc int[pattern.Elements.Length + 1];
        bounds[0] = index;
        _stepsLeft = MaxSteps;
        return TryMatch(pattern, 0, bounds) ? new(habit, pattern, _words, [.. bounds]) : null;
    }

    private bool TryMatch(Pattern pattern, int index, Span<int> bounds)
    {
        if (index == pattern.Elements.Length)
            return true;

        var element = pattern.Elements[index];
        var position = bounds[index];
        var mayStartLine = position == bounds[0] || element.MayStartLine || pattern.Elements[index - 1].MayEndLine;
        var ends = mayStartLine || !_words.StartsLine(position) ? EndsOf(element, position) : [];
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

        var written = _words[position].Text;
        return element.Words.Any(word => Spells(written, word)) ? [position + 1] : [];
    }

    // A keyword in the wrong case is another mistake, but Pascal's words may have any.
    private bool Spells(string written, string word)
    {
        var isKeyword = _grammar.Tokens.KindOf(word) != CommonKind.None;
        return written.Equals(word, isKeyword ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
    }
}

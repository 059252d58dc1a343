namespace Alan.CodeAnalysis.Emit.C;

/// <summary>
/// Gives the names of one scope. A local name is the source's if it can be. Any other is in lower case and ends in an underscore
/// and a number, as no name of C or of the runtime does.
/// </summary>
/// <param name="outer">The file's names, if these are a function's.</param>
internal sealed class Names(Names? outer = null)
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, int> _counts = [];
    private int _temporaries;

    public string NewTemporary() => $"t{++_temporaries}";

    public string New(string wish)
    {
        var mayBeMacro = wish.Length > 1 && !wish.Any(char.IsAsciiLetterLower);
        var mayBeTemporary = wish is ['t', >= '0' and <= '9', ..];
        var isPlain = outer is not null && !wish.Contains('_') && !mayBeMacro && !mayBeTemporary && !CText.IsReserved(wish);
        if (isPlain && _taken.Add(wish))
            return wish;

        var word = wish.Trim('_').ToLowerInvariant();
        var stem = word is [>= 'a' and <= 'z', ..] ? word : "unnamed";
        while (true)
        {
            _counts[stem] = _counts.GetValueOrDefault(stem) + 1;
            var name = $"{stem}_{_counts[stem]}";
            if (outer?._taken.Contains(name) != true && _taken.Add(name))
                return name;
        }
    }
}

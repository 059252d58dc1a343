using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing.Generation.Dialects;

namespace Alan.Fuzzing.Generation;

/// <summary>
/// The mistakes of a language, from its file in <c>Mistakes</c>: at least one for each static rule that its course states.
/// </summary>
/// <remarks><code>
/// var zi : int;              declarations at the top, which a mistake gets if it uses their names
/// [mixed-operands] check     a rule, and the stage that must see it
/// def zq () : proc { }       a line among the routines; `var` is one among the variables, `end` one after the program
/// !do zi = 1 + 'a';          a line among the statements; `!` marks the one that has the error
/// or                         another way to break the same rule
/// </code></remarks>
internal sealed partial class MistakeTable
{
    private static readonly ConcurrentDictionary<Language, MistakeTable> Tables = new();

    private readonly List<string> _shared = [];
    private readonly string _mark;

    private MistakeTable(Language language)
    {
        _mark = Dialect.Of(language, new(0)).Comments.Around("error");

        using var reader = new StreamReader(typeof(MistakeTable).Assembly.GetManifestResourceStream($"{language.Name}.txt")!);
        var sections = reader.ReadToEnd().ReplaceLineEndings("\n").Split("\n[");
        _shared.AddRange(LinesOf(sections[0]));
        Rules = [.. sections.Skip(1).Select(ReadRule)];
    }

    /// <summary>For each rule, the ways to break it.</summary>
    public IReadOnlyList<Mistake[]> Rules { get; }

    public static MistakeTable Of(Language language) => Tables.GetOrAdd(language, _ => new(language));

    /// <summary>Seeds take the mistakes that a stage must see in turn: first one for each rule, and then the other ways.</summary>
    public Mistake For(int seed, Stage stage)
    {
        var turns = Rules.SelectMany(ways => ways.Index()).OrderBy(way => way.Index).Select(way => way.Item);
        var mistakes = turns.Where(mistake => stage != Stage.Parse || mistake.IsSyntactic).ToList();
        return mistakes[(int)((uint)(seed - 1) % mistakes.Count)];
    }

    [GeneratedRegex(@"\bz[a-z]\b")]
    private static partial Regex SharedName();

    private static string[] LinesOf(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private Mistake[] ReadRule(string section)
    {
        var headingEnd = section.IndexOf('\n');
        var heading = section[..headingEnd].Split("] ");
        var ways = section[headingEnd..].Split("\nor\n");
        return [.. ways.Select(way => Read(new(heading[0], IsSyntactic: heading[1] == "parse"), way))];
    }

    private Mistake Read(Mistake mistake, string text)
    {
        var used = SharedName().Matches(text).Select(name => name.Value).ToHashSet();
        var needed = _shared.Where(line => used.Contains(SharedName().Match(line).Value));
        foreach (var line in needed.Concat(LinesOf(text)))
        {
            var parts = line.TrimStart('!').Split(' ', 2);
            var place = parts[0] switch
            {
                "var" => mistake.Variables,
                "def" => mistake.Routines,
                "do" => mistake.Statements,
                "end" => mistake.Ending,
                _ => throw new InvalidDataException($"A line of {mistake.Rule} has no place: {line}"),
            };
            place.Add(line[0] == '!' ? $"{parts[1]} {_mark}" : parts[1]);
        }

        return mistake;
    }
}

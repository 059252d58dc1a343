using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Row = System.Linq.ILookup<string, string>;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Reads the embedded tables of habits for one language. <c>Common.habits</c> gives their format.</summary>
internal sealed partial class HabitReader(string language, Func<string, bool> isNative)
{
    private const string Common = "Common";
    private const char FocusMark = '^';

    private static readonly string[] Keys = ["let", "see", "say", "fix", "swap", "try", "when", "is"];
    private static readonly string[] RemedyKeys = ["fix", "swap", "try"];

    private readonly Dictionary<string, string> _phrases = new() { ["language"] = language };

    /// <summary>The phrases of the common table, which list the words of other languages.</summary>
    private readonly HashSet<string> _commonPhrases = [];

    public List<Habit> Read()
    {
        var common = RowsOf(Common);
        var own = RowsOf(language);
        Define(common);
        _commonPhrases.UnionWith(_phrases.Keys);
        Define(own);

        var habits = new List<Habit>();
        foreach (var row in own.Where(row => row.Contains("see")))
        {
            var habit = HabitOf(row, isCommon: false);
            habits.Add(habit ?? throw new InvalidDataException($"{language}'s habit `{row["see"].First()}` names what is not defined."));
        }

        habits.AddRange(common.Where(row => row.Contains("see")).Select(row => HabitOf(row, isCommon: true)).OfType<Habit>());
        return habits;
    }

    private static List<Row> RowsOf(string table)
    {
        using var reader = new StreamReader(typeof(HabitReader).Assembly.GetManifestResourceStream($"{table}.habits")!);
        var paragraphs = reader.ReadToEnd().ReplaceLineEndings("\n").Split("\n\n");
        return [.. paragraphs.Select(RowOf)];
    }

    private static Row RowOf(string paragraph)
    {
        // A line that starts with blanks continues the one before.
        var lines = Continuation().Replace(paragraph, " ").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var entries = lines.Where(line => !line.StartsWith('#')).Select(line => line.Split(' ', 2));
        var row = entries.ToLookup(parts => parts[0], parts => parts.ElementAtOrDefault(1) ?? "");
        if (row.FirstOrDefault(entry => !Keys.Contains(entry.Key)) is { } unknown)
            throw new InvalidDataException($"A habit has no part `{unknown.Key}`.");
        return row;
    }

    [GeneratedRegex(@"\n +")]
    private static partial Regex Continuation();

    private void Define(List<Row> rows)
    {
        foreach (var definition in rows.SelectMany(row => row["let"]))
        {
            var parts = definition.Split(" = ", 2);
            _phrases.Add(parts[0], parts[1]);
        }
    }

    /// <summary>The habit; null if it is not one here, because the language has its words or lacks its phrases.</summary>
    private Habit? HabitOf(Row row, bool isCommon)
    {
        ImmutableArray<Pattern> patterns = [.. row["see"].Select(text => PatternOf(text, isCommon)).OfType<Pattern>()];
        if (patterns.IsEmpty)
            return null;

        var holes = patterns.Select(pattern => pattern.Elements.Select(element => element.Name)).Aggregate(Enumerable.Intersect).ToList();
        if (WithPhrases(row["say"].Single(), holes) is not { } advice)
            return null;

        var remedies = new List<Remedy>();
        foreach (var (key, template) in RemedyKeys.SelectMany(key => row[key], (key, template) => (key, template)))
        {
            if (WithPhrases(template, holes) is not { } filled)
                return null;
            remedies.Add(new(filled, IsFix: key != "try", IsSwap: key == "swap"));
        }

        var traits = row["is"].SelectMany(line => line.Split(' ')).ToList();
        return new()
        {
            Patterns = patterns,
            Advice = advice,
            Remedies = [.. remedies],
            Codes = [.. row["when"].SelectMany(line => line.Split(' '))],
            IsSure = traits.Contains("sure"),
            IsExact = traits.Contains("exact"),
            IsDistant = traits.Contains("distant"),
            StandsAlone = traits.Contains("alone"),
            IsEverywhere = traits.Contains("everywhere"),
        };
    }

    private string? WithPhrases(string template, List<string> holes)
    {
        foreach (var name in Template.NamesIn(template).Except(holes).ToList())
        {
            if (!_phrases.TryGetValue(name, out var phrase))
                return null;
            template = template.Replace($"<{name}>", phrase, StringComparison.Ordinal);
        }

        return template;
    }

    private Pattern? PatternOf(string text, bool isCommon)
    {
        var parts = text.Split(' ');
        var marked = Array.FindIndex(parts, part => part is [FocusMark, _, ..]);
        if (marked >= 0)
            parts[marked] = parts[marked][1..];

        var elements = parts.Select(ElementOf).ToList();
        var focus = marked >= 0 ? marked : elements.FindIndex(element => element.IsLiteral);
        if (isCommon || _commonPhrases.Contains(elements[focus].Name))
            elements[focus] = elements[focus] with { Words = elements[focus].Words.RemoveAll(word => isNative(word)) };
        return elements[focus] is { IsLiteral: true, Words.IsEmpty: true } ? null : new([.. elements], focus);
    }

    private Element ElementOf(string part)
    {
        var isOptional = part is [_, .., '?'];
        var text = isOptional ? part[..^1] : part;
        if (text is not ['<', >= 'a' and <= 'z', .., '>'])
            return new("", Hole.None, text is "|" or "||" ? [text] : [.. text.Split('|')], isOptional);

        var name = text[1..^1];
        var kind = char.IsAsciiDigit(name[^1]) ? name[..^1] : name;
        if (_phrases.TryGetValue(kind, out var phrase))
            return new(name, Hole.None, [.. phrase.Split(' ')], isOptional);
        return new(name, Enum.Parse<Hole>(kind, ignoreCase: true), [], isOptional);
    }
}

using System.Text.RegularExpressions;

namespace Alan.SyntaxGenerator;

/// <summary>
/// A grammar file, which gives the shapes of trees and nothing else. Each rule follows a line <c># summary</c>:
/// <code>
/// Statement                                      an abstract node
/// While : Statement = 'while' Block              a keyword, then a node
/// Call = name:NAME arguments:Expression*','      labels; a list with a separator
/// If = sign:('+'|'-') Else? body:Statement*      a choice of tokens; an option; a list
/// </code>
/// </summary>
internal sealed partial record GrammarFile(
    string Language,
    IReadOnlyList<Rule> Rules,
    IReadOnlyDictionary<string, string> Spellings)
{
    /// <summary>In the order of <c>CommonKind</c>, after None and List.</summary>
    public static readonly (string Word, string Kind, string Summary)[] CommonTokens =
    [
        ("EOF", "EndOfFileToken", "The end of the file"), ("NAME", "NameToken", "A name"),
            ("INTEGER", "IntegerToken", "An integer"),
        ("REAL", "RealToken", "A real number"), ("CHARACTER", "CharacterToken", "A character literal"),
            ("STRING", "StringToken", "A string literal"),
        ("AUTOEND", "AutoEndToken", "The end of a block by layout, which has no width"),
    ];

    private static readonly Dictionary<char, string> CharacterNames = new()
    {
        ['('] = "OpenParen",
        [')'] = "CloseParen",
        ['['] = "OpenBracket",
        [']'] = "CloseBracket",
        ['{'] = "OpenBrace",
        ['}'] = "CloseBrace",
        [','] = "Comma",
        [':'] = "Colon",
        [';'] = "Semicolon",
        ['.'] = "Dot",
        ['='] = "Equals",
        ['<'] = "Less",
        ['>'] = "Greater",
        ['+'] = "Plus",
        ['-'] = "Minus",
        ['*'] = "Star",
        ['/'] = "Slash",
        ['%'] = "Percent",
        ['!'] = "Bang",
        ['&'] = "Ampersand",
        ['|'] = "Bar",
        ['~'] = "Tilde",
        ['@'] = "At",
    };

    public static GrammarFile Parse(string language, string[] lines)
    {
        var (rules, spellings, summary) = (new List<Rule>(), new Dictionary<string, string>(), "");
        foreach (var line in lines.Where(line => line.Length > 0))
        {
            if (line[0] == '#')
            {
                summary = line[2..];
                continue;
            }

            var rule = RulePattern().Match(line);
            if (!rule.Success)
                throw new FormatException($"{language}.grammar: cannot read the rule {line}");
            var slots = rule.Groups["slot"].Captures.Select(slot => ParseSlot(slot.Value, spellings));
            rules.Add(new(
                rule.Groups["name"].Value,
                rule.Groups["base"].Success ? rule.Groups["base"].Value : null,
                summary,
                [.. slots]));
        }

        return new(language, rules, spellings);
    }

    /// <summary>The concrete nodes that are of a type.</summary>
    public IEnumerable<Rule> NodesOf(string type) => Rules.Where(rule => rule.Name == type && !rule.IsAbstract)
        .Concat(Rules.Where(rule => rule.Base == type).SelectMany(rule => NodesOf(rule.Name)));

    private static Slot ParseSlot(string text, Dictionary<string, string> spellings)
    {
        var match = SlotPattern().Match(text);
        if (!match.Success)
            throw new FormatException($"Cannot read the part {text}");

        string KindOf(string token)
        {
            if (token[0] != '\'')
                return CommonTokens.Single(common => common.Word == token).Kind;
            var spelling = token[1..^1];
            var kind = char.IsLetter(spelling[0])
                ? Capitalize(spelling) + "Keyword"
                : string.Concat(spelling.Select(c => CharacterNames[c])) + "Token";
            spellings[kind] = spelling;
            return kind;
        }

        string[] tokens = [.. match.Groups["token"].Captures.Select(token => KindOf(token.Value))];
        var (label, node, separator) = (match.Groups["label"], match.Groups["node"], match.Groups["separator"]);
        var name = label.Success ? Capitalize(label.Value) : node.Success ? node.Value : tokens[0];
        return new(name, text[(label.Success ? label.Length + 1 : 0)..], tokens, node.Success ? node.Value : null,
            match.Groups["optional"].Success, match.Groups["list"].Success, separator.Success ? KindOf(separator.Value) : null);
    }

    private static string Capitalize(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"^(?<name>\w+)( : (?<base>\w+))?( =( (?<slot>\S+))+)?$")]
    private static partial Regex RulePattern();

    [GeneratedRegex(@"^((?<label>[a-z]\w*):)?((?<node>[A-Z][a-z]\w*)|\(?(\|?(?<token>'[^']+'|[A-Z]+))+\)?)((?<optional>\?)|(?<list>\*)(?<separator>'[^']+')?)?$")]
    private static partial Regex SlotPattern();
}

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

    /// <summary>The rules that are not abstract, each of which is a kind of node.</summary>
    public IEnumerable<Rule> Nodes => Rules.Where(rule => !rule.IsAbstract);

    public static GrammarFile Parse(string language, IEnumerable<string> lines)
    {
        var rules = new List<Rule>();
        var spellings = new Dictionary<string, string>();
        var summary = "";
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
            rules.Add(new(rule.Groups["name"].Value, ValueOf(rule, "base"), summary, [.. slots]));
        }

        return new(language, rules, spellings);
    }

    /// <summary>The concrete nodes that are of a type.</summary>
    public IEnumerable<Rule> NodesOf(string type)
    {
        var derived = Rules.Where(rule => rule.Base == type).SelectMany(rule => NodesOf(rule.Name));
        return Nodes.Where(rule => rule.Name == type).Concat(derived);
    }

    private static Slot ParseSlot(string text, Dictionary<string, string> spellings)
    {
        var match = SlotPattern().Match(text);
        if (!match.Success)
            throw new FormatException($"Cannot read the part {text}");

        string[] tokens = [.. match.Groups["token"].Captures.Select(token => DeclareToken(token.Value, spellings))];
        var label = ValueOf(match, "label");
        var node = ValueOf(match, "node");
        var separator = ValueOf(match, "separator");
        return new(
            Name: Capitalize(label ?? node ?? tokens[0]),
            Source: label is null ? text : text[(label.Length + 1)..],
            tokens,
            node,
            IsOptional: match.Groups["optional"].Success,
            IsList: match.Groups["list"].Success,
            Separator: separator is null ? null : DeclareToken(separator, spellings));
    }

    /// <summary>Returns the kind of a token such as <c>NAME</c> or <c>'while'</c>, and notes the spelling of one in quotes.</summary>
    private static string DeclareToken(string token, Dictionary<string, string> spellings)
    {
        if (token[0] != '\'')
            return CommonToken.All.Single(common => common.Word == token).Kind;

        var spelling = token[1..^1];
        var kind = char.IsLetter(spelling[0])
            ? Capitalize(spelling) + "Keyword"
            : string.Concat(spelling.Select(c => CharacterNames[c])) + "Token";
        spellings[kind] = spelling;
        return kind;
    }

    private static string? ValueOf(Match match, string group) => match.Groups[group].Success ? match.Groups[group].Value : null;

    private static string Capitalize(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"^(?<name>\w+)( : (?<base>\w+))?( =( (?<slot>\S+))+)?$")]
    private static partial Regex RulePattern();

    [GeneratedRegex(
        """
        ^ ( (?<label> [a-z]\w* ) : )?
        ( (?<node> [A-Z][a-z]\w* ) | \(? ( \|? (?<token> '[^']+' | [A-Z]+ ) )+ \)? )
        ( (?<optional> \? ) | (?<list> \* ) (?<separator> '[^']+' )? )? $
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SlotPattern();
}

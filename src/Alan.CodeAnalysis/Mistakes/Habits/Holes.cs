using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Says where each kind of hole can end. It reads expressions as any of the common languages would.</summary>
internal sealed class Holes(WordList words, Grammar grammar)
{
    private static readonly HashSet<string> Prefixes = ["-", "+", "!", "not", "@", "&"];

    private static readonly HashSet<string> Connectives = ["&", "|", "&&", "||", "and", "or"];

    private static readonly HashSet<string> Infixes =
        ["+", "-", "*", "/", "%", "div", "mod", "=", "==", "!=", "<>", "~=", "<", "<=", ">", ">=", .. Connectives];

    private static readonly HashSet<string> BeforeStatement = [";", "{", "}", ":", ")", "then", "do", "else", "begin", "repeat"];

    /// <summary>The indices at which a hole can end if it starts at a word, in the order in which to try them.</summary>
    public IEnumerable<int> EndsOf(Hole hole, int start)
    {
        var word = words[start];
        var before = words[start - 1].Text;
        return hole switch
        {
            Hole.Name => If(IsName(start), start + 1),
            Hole.Names => EndsOfNames(start).Reverse(),
            Hole.Number => If(word.IsNumber && word.Text.All(char.IsAsciiDigit), start + 1),
            Hole.Real => If(word.IsNumber && !IsHex(word) && word.Text.AsSpan().ContainsAny('.', 'e', 'E'), start + 1),
            Hole.Hex => If(IsHex(word), start + 1),
            Hole.String => If(word.IsString, start + 1),
            Hole.Char => If(word.IsCharacter, start + 1),
            Hole.Place => If(IsName(start), AfterSuffixes(start + 1, "[")),
            Hole.Operand => AfterOperand(start) is { } end ? [end] : [],
            Hole.Term => EndsOfValue(start, infix => infix is "*" or "/").Where(_ => !Prefixes.Contains(word.Text)).Reverse(),
            Hole.Comparison => EndsOfValue(start, infix => IsInfix(infix) && !Connectives.Contains(infix)).Reverse(),
            Hole.Value => EndsOfValue(start, IsInfix).Reverse(),
            Hole.Any => EndsOfAny(start),
            Hole.Line => If(start < words.Count, EndOfLine(start)),
            Hole.Top => If(start == 0, start),
            Hole.Start => If(words.StartsLine(start) || BeforeStatement.Contains(before), start),
            Hole.Step => If(before is ";" or "{" or "}", start),
            Hole.Eol => If(words.StartsLine(start), start),
            _ => throw new ArgumentOutOfRangeException(nameof(hole)),
        };
    }

    private static int[] If(bool matches, int end) => matches ? [end] : [];

    private static bool IsHex(Word word) => word.Text is ['0', 'x' or 'X', ..];

    private bool IsName(int index)
    {
        var word = words[index];
        return word.IsAlphabetic && grammar.Tokens.KindOf(word.Text) == CommonKind.None && !Infixes.Contains(word.Text);
    }

    // Where `==` compares, `=` assigns.
    private bool IsInfix(string text) => Infixes.Contains(text) && (text != "=" || grammar.Tokens.KindOf("==") == CommonKind.None);

    private bool Continues(int index, string text) => words[index].Text == text && !words.StartsLine(index);

    private int EndOfLine(int start)
    {
        var end = start + 1;
        while (!words.StartsLine(end))
            end++;
        return end;
    }

    private IEnumerable<int> EndsOfNames(int start)
    {
        for (var index = start; IsName(index); index += 2)
        {
            yield return index + 1;
            if (!Continues(index + 1, ","))
                yield break;
        }
    }

    private int AfterSuffixes(int start, string opener)
    {
        var end = start;
        while (Continues(end, opener) && words.AfterGroup(end) is { } next)
            end = next;
        return end;
    }

    private int? AfterOperand(int start)
    {
        var word = words[start];
        if (IsName(start))
            return AfterSuffixes(AfterSuffixes(start + 1, "("), "[");
        if (word.IsNumber || word.IsString || word.IsCharacter || word.Text is "true" or "false")
            return start + 1;
        return word.Text is "(" or "[" ? words.AfterGroup(start) : null;
    }

    private IEnumerable<int> EndsOfValue(int start, Func<string, bool> joins)
    {
        var line = words[start].Line;
        for (var index = start; words[index].Line == line; index++)
        {
            if (Prefixes.Contains(words[index].Text))
                continue;
            if (AfterOperand(index) is not { } end)
                yield break;

            yield return end;
            if (!joins(words[end].Text))
                yield break;
            index = end;
        }
    }

    private IEnumerable<int> EndsOfAny(int start)
    {
        int? end = start;
        while (end is { } index)
        {
            yield return index;
            if (index == words.Count || words[index].Closes)
                yield break;
            end = words[index].Opens ? words.AfterGroup(index) : index + 1;
        }
    }
}

using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>The words of a text, with its brackets paired. The lexer's tokens will not do: it knows no <c>+=</c>, and in Dana no <c>{</c>.</summary>
internal sealed partial class WordList
{
    private const string Name = @"[\p{L}_][\p{L}0-9_]*";
    private const string Number = @"[0-9]+(\.[0-9]+)?([eE][+-][0-9]+)?[A-Za-z0-9_]*";
    private const string Quoted = """ "(\\.|[^"\\\r\n])*" | '(\\.|[^'\\\r\n])*' """;
    private const string Doubled = @"\+\+ | -- | && | \|\| | \*\* | // | << | >> | ::";
    private const string Operator = $@"\.\.\.? | [=!]== | {Doubled} | <> | <- | -> | =< | => | [-+*/%=!<>:~]=";

    private readonly List<Word> _words = [];
    private readonly Dictionary<int, int> _closers = [];
    private readonly SourceText _text;

    private WordList(SourceText text) => _text = text;

    public int Count => _words.Count;

    /// <summary>The comments that were passed over.</summary>
    public List<TextSpan> Comments { get; } = [];

    /// <summary>A word. Beyond either end of the list there are empty ones, on lines of their own.</summary>
    public Word this[int index]
    {
        get
        {
            if (index < 0)
                return new("", default, Line: -1);
            return index < Count ? _words[index] : new("", new(_text.Length, 0), _text.LineCount);
        }
    }

    public static WordList Of(SyntaxTree tree, bool readsLineComments)
    {
        var list = new WordList(tree.Text);
        var position = 0;
        foreach (var (kind, span) in CommentsOf(tree))
        {
            list.Scan(position, span.Start);
            if (readsLineComments && kind == TriviaKind.LineComment)
                list.Scan(span.Start, span.End);
            else
                list.Comments.Add(span);
            position = span.End;
        }

        list.Scan(position, tree.Text.Length);
        list.PairBrackets();
        return list;
    }

    /// <summary>Where the words of a piece of text are.</summary>
    public static List<Range> SpansIn(string text) => [.. OneWord().Matches(text).Select(word => word.Index..(word.Index + word.Length))];

    /// <summary>The index of the first word that ends after a position.</summary>
    public int IndexAt(int position)
    {
        var low = 0;
        var high = Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_words[middle].Span.End <= position)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    /// <summary>The index after the bracket that closes the one at an index; null if none does.</summary>
    public int? AfterGroup(int opener) => _closers.TryGetValue(opener, out var closer) ? closer + 1 : null;

    public bool StartsLine(int index) => this[index].Line != this[index - 1].Line;

    /// <summary>The text of the words from one index up to, but not including, another.</summary>
    public TextSpan SpanOf(int start, int end) =>
        start == end ? new(this[start].Span.Start, 0) : TextSpan.FromBounds(this[start].Span.Start, this[end - 1].Span.End);

    public IEnumerable<Word> Between(int start, int end) => _words.Skip(start).Take(end - Math.Max(start, 0));

    [GeneratedRegex($@"{Name} | {Number} | {Quoted} | {Operator} | [^\s\uFEFF]", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OneWord();

    private static IEnumerable<(TriviaKind Kind, TextSpan Span)> CommentsOf(SyntaxTree tree)
    {
        var lexer = new Lexer(tree.Grammar, tree.Text);
        LexedToken lexed;
        do
        {
            lexed = lexer.Next();
            var position = lexed.Position;
            SyntaxTrivia[] parts = [.. lexed.Token.Leading, new(TriviaKind.SkippedText, lexed.Token.Text), .. lexed.Token.Trailing];
            foreach (var part in parts)
            {
                if (part.IsComment)
                    yield return (part.Kind, new(position, part.Text.Length));
                position += part.Text.Length;
            }
        }
        while (lexed.Token.Kind != CommonKind.EndOfFile);
    }

    private void Scan(int start, int end)
    {
        foreach (var match in OneWord().EnumerateMatches(_text.ToString().AsSpan(start..end)))
        {
            var span = new TextSpan(start + match.Index, match.Length);
            _words.Add(new(_text.ToString(span), span, _text.GetLinePosition(span.Start).Line));
        }
    }

    private void PairBrackets()
    {
        var open = new Stack<int>();
        foreach (var (index, word) in _words.Index())
        {
            if (word.Opens)
                open.Push(index);
            else if (word.Closes && open.TryPop(out var opener))
                _closers[opener] = index;
        }
    }
}

using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Cuts any language's text into tokens, on demand. Between tokens its only state is the position.</summary>
internal sealed partial class Lexer(Grammar grammar, SourceText source)
{
    private readonly string _text = source.ToString();
    private readonly LexicalRules _rules = grammar.Lexical;
    private readonly TokenTable _table = grammar.Tokens;
    private readonly List<(TriviaKind Kind, int Start, int End)> _trivia = [];

    /// <summary>Tokens by their text with trivia. Most of a program repeats, so most tokens are never allocated.</summary>
    private readonly Dictionary<string, GreenToken>.AlternateLookup<ReadOnlySpan<char>> _seen =
        new Dictionary<string, GreenToken>().GetAlternateLookup<ReadOnlySpan<char>>();

    private DiagnosticBag? _diagnostics;
    private int _errorCount;

    public int Position { get; set; }

    /// <summary>Whether there were so many errors that the rest of the text is not worth reading.</summary>
    public bool IsOverwhelmed => _errorCount > SyntaxLimits.Errors;

    private ReadOnlySpan<char> Rest => _text.AsSpan(Position);

    public LexedToken Next()
    {
        _diagnostics = null;
        _trivia.Clear();
        var fullStart = Position;
        ScanTrivia(isTrailing: false);
        var (start, leadingCount) = (Position, _trivia.Count);
        var kind = ScanToken(out var value);
        var end = Position;
        ScanTrivia(isTrailing: true);

        var fullText = _text.AsSpan(fullStart, Position - fullStart);
        if (_diagnostics is not null || !_seen.TryGetValue(fullText, out var token))
        {
            var text = _text[start..end];
            token = new(kind, text, value ?? ValueOf(kind, text), Trivia(0, leadingCount), Trivia(leadingCount, _trivia.Count),
                _diagnostics is not null);
            if (_diagnostics is null)
                _seen[fullText] = token;
        }

        return new(token, fullStart, _diagnostics);
    }

    private static object? ValueOf(int kind, string text) => kind switch
    {
        CommonKind.Name => text,
        CommonKind.Integer =>
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : long.MaxValue,
        _ => null,
    };

    private static bool IsLetter(char c) => c < 128 ? char.IsAsciiLetter(c) || c == '_' : char.IsLetter(c);

    private char Peek(int offset = 0) => Position + offset < _text.Length ? _text[Position + offset] : '\0';

    private int ScanToken(out object? value)
    {
        value = null;
        if (Position == _text.Length)
            return CommonKind.EndOfFile;

        var first = _text[Position];
        if (IsLetter(first))
            return ScanWord(out value);
        if (char.IsAsciiDigit(first))
            return ScanNumber(out value);
        if (QuoteOf(first) is not '\0' and var quote)
            return ScanLiteral(quote, out value);

        var (start, (length, kind)) = (Position, MatchSymbol());
        Position += length;
        if (first >= 128)
            ReportCharacter(start);
        else if (!_text.AsSpan(start, length).SequenceEqual(grammar.Spellings[kind]))
            ReportSlip(new(start, length), grammar.Spellings[kind]!);
        return kind;
    }

    private (int Length, int Kind) MatchSymbol() => Peek() < 128 ? _table.MatchSymbol(Rest)
        : LookAlikes.Find(Peek()) is var (twin, _) && _table.KindOf(twin) is not CommonKind.None and var kind ? (1, kind) : default;

    // Letters that no name may have are reported but kept in the name, so that the parser is not thrown off.
    private int ScanWord(out object? value)
    {
        var start = Position;
        var isClean = true;
        for (; IsLetter(Peek()) || char.IsAsciiDigit(Peek()); Position++)
        {
            if (Peek() >= 128 || Peek() == '_' && (Position == start || !_rules.NamesHaveUnderscores))
            {
                // A word in another alphabet is one mistake, unless the language wants every character listed.
                if (isClean || _rules.ReportsEveryCharacter)
                    ReportCharacter(Position);
                isClean = false;
            }
        }

        if (Position - start > _rules.LongestName)
            Report(TextSpan.FromBounds(start, Position), SyntaxMessages.NameTooLong(_rules.LongestName));
        var mended = isClean ? null : string.Concat(_text[start..Position].Select(LookAlikes.TwinOf));
        var keyword = _table.KindOf(mended ?? _text.AsSpan(start, Position - start));
        value = keyword == CommonKind.None ? mended : null;
        return keyword == CommonKind.None ? CommonKind.Name : keyword;
    }

    private void ReportSlip(TextSpan span, string meant) =>
        Report(
            span,
            SyntaxMessages.ForeignSymbol(source.ToString(span), meant),
            SuggestedFix.Replace(span, char.IsAsciiLetter(meant[0]) ? $" {meant} " : meant) with { Title = $"write `{meant}`" });

    private void ReportCharacter(int position)
    {
        Rune.DecodeFromUtf16(_text.AsSpan(position), out var rune, out var length);
        var span = new TextSpan(position, length);
        if (LookAlikes.Find(_text[position]) is var (twin, name))
            Report(span, SyntaxMessages.LookAlike(_text[position], name, twin), SuggestedFix.Replace(span, twin));
        else
            Report(span, SyntaxMessages.UnknownCharacter(rune));
    }

    private void Report(TextSpan span, Message message, SuggestedFix? fix = null)
    {
        _diagnostics ??= new(source);
        if (_errorCount++ <= SyntaxLimits.Errors)
            _diagnostics.Report(span, message, fix);
    }
}

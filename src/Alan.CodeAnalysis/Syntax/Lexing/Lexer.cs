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

    /// <summary>The trivia of the token being read, the leading first. It gets its strings only if the token is new.</summary>
    private readonly List<(TriviaKind Kind, int Start, int End)> _trivia = [];

    private readonly TokenCache _seen = new(source.ToString());

    private DiagnosticBag? _diagnostics;
    private int _errorCount;

    public int Position { get; set; }

    /// <summary>Whether there were so many errors that the rest of the text is not worth reading.</summary>
    public bool IsOverwhelmed => _errorCount > SyntaxLimits.Errors;

    private ReadOnlySpan<char> Rest => _text.AsSpan(Position);

    private bool AtLineEnd => Position == _text.Length || _text[Position] is '\n' or '\r';

    public LexedToken Next()
    {
        var fullStart = Position;
        return TakeKnownToken() is { } known ? new(known, fullStart, null) : Scan();
    }

    private LexedToken Scan()
    {
        _diagnostics = null;
        _trivia.Clear();
        var fullStart = Position;
        ScanTrivia(isTrailing: false);
        var start = Position;
        var leadingCount = _trivia.Count;
        var kind = ScanToken(out var value);
        var end = Position;
        ScanTrivia(isTrailing: true);

        var hasErrors = _diagnostics is not null;
        var fullText = _text.AsSpan(fullStart..Position);
        var hash = GreenHash.Of(fullText);
        if (!hasErrors && _seen.Find(fullText, hash) is { } known)
            return new(known, fullStart, null);

        var text = _text[start..end];
        var leading = Trivia(0, leadingCount);
        var trailing = Trivia(leadingCount, _trivia.Count);
        var token = new GreenToken(kind, text, value ?? ValueOf(kind, text), leading, trailing, hasErrors) { Hash = hash };
        if (!hasErrors)
            _seen.Add(token, fullStart);
        return new(token, fullStart, _diagnostics);
    }

    private static object? ValueOf(int kind, string text) => kind switch
    {
        CommonKind.Name => text,
        CommonKind.Integer => ParseSaturating(text),
        _ => null,
    };

    // The binder knows each language's limit, and reports a number above it.
    private static long ParseSaturating(string digits) =>
        long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : long.MaxValue;

    private static bool IsLetter(char c) => char.IsAscii(c) ? char.IsAsciiLetter(c) || c == '_' : char.IsLetter(c);

    private char Peek(int offset = 0) => Position + offset < _text.Length ? _text[Position + offset] : '\0';

    private TextSpan SpanFrom(int start) => TextSpan.FromBounds(start, Position);

    private void SkipCharacter() => Position += char.IsSurrogatePair(Peek(), Peek(1)) ? 2 : 1;

    // Returns the kind. The value is null if the text alone gives it.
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
        if (QuoteOf(first) is { } quote)
            return ScanLiteral(quote, out value);
        return ScanSymbol();
    }

    // A look-alike, or another language's symbol, is reported and then taken for the symbol that was meant.
    private int ScanSymbol()
    {
        var start = Position;
        var (length, kind) = MatchSymbol();
        Position += length;

        var meant = grammar.Spellings[kind]!;
        if (!char.IsAscii(_text[start]))
            ReportCharacter(start);
        else if (!_text.AsSpan(start, length).SequenceEqual(meant))
            ReportSlip(SpanFrom(start), meant);
        return kind;
    }

    private (int Length, int Kind) MatchSymbol()
    {
        if (char.IsAscii(Peek()))
            return _table.MatchSymbol(Rest);

        var kind = LookAlikes.Find(Peek()) is { } lookAlike ? _table.KindOf(lookAlike.Twin) : CommonKind.None;
        return kind == CommonKind.None ? default : (1, kind);
    }

    // Letters that no name may have are reported but kept in the name, so that the parser is not thrown off.
    private int ScanWord(out object? value)
    {
        var start = Position;
        var isClean = true;
        for (; IsLetter(Peek()) || char.IsAsciiDigit(Peek()); Position++)
        {
            var isBadUnderscore = Peek() == '_' && (Position == start || !_rules.NamesHaveUnderscores);
            if (char.IsAscii(Peek()) && !isBadUnderscore)
                continue;

            // A word in another alphabet is one mistake, unless the language wants every character listed.
            if (isClean || _rules.ReportsEveryCharacter)
                ReportCharacter(Position);
            isClean = false;
        }

        if (Position - start > _rules.MaxNameLength)
            Report(SpanFrom(start), SyntaxMessages.NameTooLong(_rules.MaxNameLength));

        var mended = isClean ? null : string.Concat(_text[start..Position].Select(LookAlikes.TwinOf));
        var keyword = _table.KindOf(mended ?? _text.AsSpan(start..Position));
        var isName = keyword == CommonKind.None;
        value = isName ? mended : null;
        return isName ? CommonKind.Name : keyword;
    }

    private void ReportSlip(TextSpan span, string meant)
    {
        var isApart = span.Start > 0 && _text[span.Start - 1] == ' ' && Peek() == ' ';
        var fix = SuggestedFix.Replace(span, isApart ? meant : TokenTable.SetApart(meant)) with { Title = $"write `{meant}`" };
        Report(span, SyntaxMessages.ForeignSymbol(source.ToString(span), meant), fix);
    }

    private void ReportCharacter(int position)
    {
        Rune.DecodeFromUtf16(_text.AsSpan(position), out var rune, out var length);
        var span = new TextSpan(position, length);
        if (LookAlikes.Find(_text[position]) is { } lookAlike)
        {
            var message = SyntaxMessages.LookAlike(_text[position], lookAlike.Name, lookAlike.Twin);
            Report(span, message, SuggestedFix.Replace(span, lookAlike.Twin));
        }
        else
        {
            Report(span, SyntaxMessages.UnknownCharacter(rune, _rules.NamesHaveUnderscores));
        }
    }

    // Past the limit the token still gets a bag, which marks it as erroneous.
    private void Report(TextSpan span, Message message, SuggestedFix? fix = null)
    {
        _diagnostics ??= new(source);
        if (!IsOverwhelmed)
            _diagnostics.Report(span, message, fix);
        _errorCount++;
    }
}

using System.Collections.Immutable;
using System.Globalization;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// Numbers, characters and strings.
internal sealed partial class Lexer
{
    private int ScanNumber(out object? value)
    {
        var start = Position;
        value = null;
        SkipDigits();
        if (_rules.HasReals && Peek() == '.' && char.IsAsciiDigit(Peek(1)))
        {
            value = ScanRestOfReal(start);
            return CommonKind.Real;
        }

        if (!_rules.LetterMayFollowNumber && char.IsAsciiLetter(Peek()))
        {
            while (char.IsAsciiLetterOrDigit(Peek()))
                Position++;
            Report(SpanFrom(start), SyntaxMessages.LetterAfterNumber());
            value = 0L;
        }

        return CommonKind.Integer;
    }

    // From the point on: the fraction, and any exponent.
    private double ScanRestOfReal(int start)
    {
        Position++;
        SkipDigits();
        var signLength = Peek(1) is '+' or '-' ? 1 : 0;
        if (Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(1 + signLength)))
        {
            Position += 1 + signLength;
            SkipDigits();
        }

        var real = double.Parse(_text.AsSpan(start..Position), CultureInfo.InvariantCulture);
        if (double.IsInfinity(real))
            Report(SpanFrom(start), SyntaxMessages.RealTooLarge());
        return real;
    }

    private void SkipDigits()
    {
        while (char.IsAsciiDigit(Peek()))
            Position++;
    }

    // The quote that a character is or resembles; null if it opens no literal.
    private char? QuoteOf(char c)
    {
        if (_rules.Escapes is null)
            return null;
        var plain = char.IsAscii(c) ? c : LookAlikes.Find(c)?.Twin[0];
        return plain is '"' or '\'' ? plain : null;
    }

    private int ScanLiteral(char quote, out object? value)
    {
        var start = Position;
        var errorsBefore = _errorCount;
        var bytes = new List<byte>();

        // Between plain quotes a curly one is text. It closes only a literal that a curly one opened.
        var isPasted = Peek() != quote;
        bool AtClosingQuote() => isPasted ? QuoteOf(Peek()) == quote : Peek() == quote;

        Position++;
        while (!AtLineEnd && !AtClosingQuote())
            ScanLiteralPart(bytes);

        if (AtLineEnd)
        {
            RecoverUnclosedLiteral(start, quote);
        }
        else
        {
            Position++;
            if (isPasted)
                ReportPastedQuote(start, quote, culprit: start);
            else if (quote == '\'')
                CheckCharacterLiteral(start, bytes.Count, hasErrors: _errorCount > errorsBefore);
        }

        value = quote == '"' ? bytes.ToImmutableArray() : bytes.FirstOrDefault();
        return quote == '"' ? CommonKind.String : CommonKind.Character;
    }

    private void CheckCharacterLiteral(int start, int byteCount, bool hasErrors)
    {
        if (byteCount != 1 && !hasErrors)
            Report(SpanFrom(start), SyntaxMessages.NotOneByte(byteCount));
        else if (_rules.CharactersAreAscii && !char.IsAscii(_text[start + 1]))
            ReportCharacter(start + 1);
    }

    // The last curly quote on the line, if there is one, was most likely meant to close it.
    private void RecoverUnclosedLiteral(int start, char quote)
    {
        var isPasted = _text[start] != quote;
        for (var closer = Position - 1; closer > start; closer--)
        {
            if (_text[closer] != quote && QuoteOf(_text[closer]) == quote)
            {
                Position = closer + 1;
                ReportPastedQuote(start, quote, culprit: isPasted ? start : closer);
                return;
            }
        }

        if (isPasted)
            ReportCharacter(start);
        else
            Report(SpanFrom(start), SyntaxMessages.UnclosedLiteral(quote));
    }

    // Both quotes are one mistake, with one fix.
    private void ReportPastedQuote(int start, char quote, int culprit)
    {
        var content = _text[(start + 1)..(Position - 1)];
        var message = SyntaxMessages.LookAlike(_text.AsSpan(culprit, 1), quote.ToString());
        Report(new(culprit, 1), message, SuggestedFix.Replace(SpanFrom(start), $"{quote}{content}{quote}"));
    }

    private void ScanLiteralPart(List<byte> bytes)
    {
        var start = Position;
        var first = Peek();
        if (first == '\\')
        {
            ScanEscape(bytes);
            return;
        }

        SkipCharacter();
        if (char.IsAscii(first))
            bytes.Add((byte)first);
        else
            bytes.AddRange(source.Encoding.LiteralBytes(_text[start..Position]));

        if (char.IsAscii(first) && char.IsControl(first) && first != '\t' && !_rules.LiteralsHoldControlCharacters)
        {
            var fix = SuggestedFix.Replace(SpanFrom(start), $"\\x{(int)first:x2}");
            Report(SpanFrom(start), SyntaxMessages.ControlCharacter(first), fix);
        }
    }

    private void ScanEscape(List<byte> bytes)
    {
        var start = Position;
        Position++;
        if (AtLineEnd)
            return;

        var letter = Peek();
        Position++;
        var isKnown = _rules.Escapes!.Contains(letter);
        if (isKnown && letter != 'x')
        {
            bytes.Add((byte)Unescape(letter));
        }
        else if (isKnown && char.IsAsciiHexDigit(Peek()) && char.IsAsciiHexDigit(Peek(1)))
        {
            bytes.Add(byte.Parse(Rest[..2], NumberStyles.HexNumber, CultureInfo.InvariantCulture));
            Position += 2;
        }
        else
        {
            Report(SpanFrom(start), SyntaxMessages.BadEscape(_text[start..Position], _rules.Escapes));
        }
    }

    private static char Unescape(char letter) => letter switch
    {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        '0' => '\0',
        _ => letter,
    };
}

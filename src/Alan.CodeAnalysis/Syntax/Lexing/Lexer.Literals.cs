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
            Position++;
            SkipDigits();
            var signLength = Peek(1) is '+' or '-' ? 1 : 0;
            if (Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(1 + signLength)))
            {
                Position += 1 + signLength;
                SkipDigits();
            }

            var real = double.Parse(_text.AsSpan(start, Position - start), CultureInfo.InvariantCulture);
            if (double.IsInfinity(real))
                Report(TextSpan.FromBounds(start, Position), SyntaxMessages.RealTooLarge());
            value = real;
            return CommonKind.Real;
        }

        if (!_rules.LetterMayFollowNumber && char.IsAsciiLetter(Peek()))
        {
            while (char.IsAsciiLetterOrDigit(Peek()))
                Position++;
            Report(TextSpan.FromBounds(start, Position), SyntaxMessages.LetterAfterNumber());
            value = 0L;
        }

        return CommonKind.Integer;
    }

    private void SkipDigits()
    {
        while (char.IsAsciiDigit(Peek()))
            Position++;
    }

    // The quote that a character is or resembles; NUL if it opens no literal.
    private char QuoteOf(char c) => _rules.Escapes is null ? '\0'
        : c is '"' or '\'' ? c
        : c >= 128 && LookAlikes.Find(c)?.Twin is "\"" or "'" ? LookAlikes.Find(c)!.Value.Twin[0] : '\0';

    private int ScanLiteral(char quote, out object? value)
    {
        var start = Position;
        var isPasted = _text[Position++] != quote;
        var bytes = new List<byte>();
        var errorsBefore = _errorCount;
        while (Position < _text.Length && Peek() is not ('\n' or '\r') && Peek() != quote
            && !(isPasted && QuoteOf(Peek()) == quote))
            ScanLiteralPart(bytes);

        var isClosed = QuoteOf(Peek()) == quote;
        Position += isClosed ? 1 : 0;
        var span = TextSpan.FromBounds(start, Position);
        var pastedEnd = isClosed
            ? -1
            : Array.FindLastIndex(_text.ToCharArray(start, span.Length), c => c != quote && QuoteOf(c) == quote);
        if (isPasted && isClosed || pastedEnd > 0)
        {
            // Both quotes are one mistake, with one fix.
            Position = isClosed ? Position : start + pastedEnd + 1;
            var odd = isPasted ? start : Position - 1;
            var mended = $"{quote}{_text[(start + 1)..(Position - 1)]}{quote}";
            Report(
                new(odd, 1),
                SyntaxMessages.LookAlike(_text[odd], LookAlikes.Find(_text[odd])?.Name ?? "a quote", quote.ToString()),
                SuggestedFix.Replace(TextSpan.FromBounds(start, Position), mended));
        }
        else if (!isClosed && isPasted)
        {
            ReportCharacter(start);
        }
        else if (!isClosed)
        {
            Report(span, SyntaxMessages.UnclosedLiteral(quote));
        }
        else if (quote == '\'' && bytes.Count != 1 && _errorCount == errorsBefore)
        {
            Report(span, SyntaxMessages.NotOneByte(bytes.Count));
        }
        else if (quote == '\'' && _rules.CharactersAreAscii && _text[start + 1] >= 128)
        {
            ReportCharacter(start + 1);
        }

        value = quote == '"' ? bytes.ToImmutableArray() : bytes.FirstOrDefault();
        return quote == '"' ? CommonKind.String : CommonKind.Character;
    }

    private void ScanLiteralPart(List<byte> bytes)
    {
        var (start, first) = (Position, Peek());
        if (first >= 128)
        {
            Position += char.IsSurrogatePair(first, Peek(1)) ? 2 : 1;
            bytes.AddRange(source.Encoding.LiteralBytes(_text[start..Position]));
            return;
        }

        Position++;
        if (first != '\\')
        {
            if (char.IsControl(first) && first != '\t' && !_rules.LiteralsHoldControlCharacters)
                Report(
                    new(start, 1),
                    SyntaxMessages.ControlCharacter(first),
                    SuggestedFix.Replace(new(start, 1), $"\\x{(int)first:x2}"));
            bytes.Add((byte)first);
            return;
        }

        if (Position == _text.Length || Peek() is '\n' or '\r')
            return;
        var letter = _text[Position++];
        var isKnown = _rules.Escapes!.Contains(letter);
        if (isKnown && letter != 'x')
        {
            bytes.Add((byte)(letter switch { 'n' => '\n', 't' => '\t', 'r' => '\r', '0' => '\0', _ => letter }));
        }
        else if (isKnown && char.IsAsciiHexDigit(Peek()) && char.IsAsciiHexDigit(Peek(1)))
        {
            bytes.Add(byte.Parse(Rest[..2], NumberStyles.HexNumber, CultureInfo.InvariantCulture));
            Position += 2;
        }
        else
        {
            Report(TextSpan.FromBounds(start, Position), SyntaxMessages.BadEscape(_text[start..Position], _rules.Escapes));
        }
    }
}

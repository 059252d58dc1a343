using System.Text;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

/// <summary>Cuts the source into tokens.</summary>
internal sealed class Lexer(StudentCompiler compiler, string source)
{
    private const int NameBuffer = 31;

    private static readonly HashSet<string> Keywords =
        ["byte", "else", "false", "if", "int", "proc", "reference", "return", "true", "while"];

    private readonly Bug _bug = compiler.Bug;
    private readonly List<Token> _tokens = [];
    private int _position;

    private bool AtEnd => _position >= source.Length;

    public List<Token> ReadAll()
    {
        if (compiler.Takes(Liberty.RefusesHighBytes))
            Require(Ascii.IsValid(source), "byte above 127");

        while (!AtEnd)
            ReadNext();

        _tokens.Add(new Token(TokenKind.End, ""));
        return _tokens;
    }

    private char Peek(int offset = 0) => _position + offset < source.Length ? source[_position + offset] : '\0';

    private bool At(string pair) => Peek() == pair[0] && Peek(1) == pair[1];

    private void ReadNext()
    {
        var first = Peek();
        var isSignedNumber = _bug == Bug.LexerSignJoinsNumber && first == '-' && char.IsAsciiDigit(Peek(1));
        if (first is ' ' or '\t' or '\n' || (first == '\r' && _bug != Bug.LexerCarriageReturnRefused))
            _position++;
        else if (At("--"))
            SkipLineComment();
        else if (At("(*"))
            SkipBlockComment();
        else if (char.IsAsciiLetter(first) || (first == '_' && _bug == Bug.LexerNameStartsWithUnderscore))
            ReadWord();
        else if (char.IsAsciiDigit(first) || isSignedNumber)
            ReadNumber();
        else if (first == '\'')
            ReadCharacter();
        else if (first == '"')
            ReadString();
        else
            ReadOperator();
    }

    private void SkipLineComment()
    {
        while (!AtEnd && Peek() != '\n')
            _position++;

        Require(!AtEnd || _bug != Bug.LexerLineCommentNeedsLineFeed, "stray dashes");
    }

    private void SkipBlockComment()
    {
        var depth = 1;
        _position += 2;
        while (depth > 0 && !AtEnd)
        {
            if (At("(*") && _bug != Bug.LexerCommentsDoNotNest)
            {
                depth++;
                _position += 2;
            }
            else if (At("*)"))
            {
                depth--;
                _position += 2;
            }
            else if (At("--") && _bug == Bug.LexerLineCommentInBlockComment)
                SkipLineComment();
            else if (At("**") && _bug == Bug.LexerCommentMissesStarRun)
                _position += 2;
            else
                _position++;
        }

        Require(depth == 0 || _bug == Bug.LexerUnclosedCommentAccepted, "unclosed comment");
    }

    private void ReadWord()
    {
        var start = _position;
        while (char.IsAsciiLetterOrDigit(Peek()) || Peek() == '_')
            _position++;

        var word = source[start.._position];
        if (_bug == Bug.LexerLongNamesTruncated && word.Length > NameBuffer)
            word = word[..NameBuffer];

        var keyword = _bug == Bug.LexerKeywordsIgnoreCase ? word.ToLowerInvariant() : word;
        _tokens.Add(Keywords.Contains(keyword) ? new Token(TokenKind.Fixed, keyword) : new Token(TokenKind.Name, word));
    }

    private void ReadNumber()
    {
        var isNegative = Peek() == '-';
        if (isNegative)
            _position++;

        var radix = _bug == Bug.LexerLeadingZeroIsOctal && Peek() == '0' ? 8 : 10;
        Int128 value = 0;
        while (char.IsAsciiDigit(Peek()))
        {
            value = Int128.Min(value * radix + (Peek() - '0'), long.MaxValue);
            _position++;
        }

        _tokens.Add(new Token(TokenKind.Number, "", (long)(isNegative ? -value : value)));
    }

    private void ReadCharacter()
    {
        var text = ReadQuoted('\'');
        Require(text.Length == 1 || (text.Length > 1 && _bug == Bug.LexerLongCharacterAccepted), "bad character");
        _tokens.Add(new Token(TokenKind.Character, text, text[0]));
    }

    private void ReadString()
    {
        var text = ReadQuoted('"');
        Require(text.Length > 0 || _bug != Bug.LexerEmptyStringRefused, "empty string");
        if (_bug == Bug.LexerEscapesDecodedTwice)
            text = text.Replace("\\n", "\n").Replace("\\t", "\t");

        _tokens.Add(new Token(TokenKind.Text, text));
    }

    private string ReadQuoted(char quote)
    {
        var text = new StringBuilder();
        _position++;
        while (Peek() != quote)
        {
            Require(!AtEnd, "unclosed literal");
            var next = source[_position++];
            Require(MayAppear(next, quote), "illegal byte in a literal");
            text.Append(next == '\\' ? ReadEscape(quote) : next);
        }

        _position++;
        return text.ToString();
    }

    private bool MayAppear(char next, char quote) => next switch
    {
        '\n' => quote == '"' && _bug == Bug.LexerStringSpansLines,
        '\t' => !compiler.Takes(Liberty.RefusesTabInLiteral),
        '\'' or '"' => !compiler.Takes(Liberty.RefusesUnescapedOtherQuote),
        _ => next >= ' ' && next != '\x7f',
    };

    private char ReadEscape(char quote)
    {
        var letter = Peek();
        if (letter == '"' && quote == '"' && _bug == Bug.LexerStringEndsAtEscapedQuote)
            return '\\';

        _position++;
        return letter switch
        {
            'n' => '\n',
            't' => '\t',
            'r' => _bug == Bug.LexerReturnEscapeIsLineFeed ? '\n' : '\r',
            '0' => '\0',
            '\\' or '\'' or '"' => letter,
            'x' => ReadHexEscape(quote),
            _ when _bug == Bug.LexerUnknownEscapeAccepted => letter,
            _ => throw new ProgramException("unknown escape"),
        };
    }

    private char ReadHexEscape(char quote)
    {
        Require(quote == '"' || _bug != Bug.LexerNoHexEscapeInCharacter, "unknown escape");
        var value = ReadHexDigit();
        value = value * 16 + ReadHexDigit();
        while (_bug == Bug.LexerHexEscapeIsGreedy && char.IsAsciiHexDigit(Peek()))
            value = value * 16 + ReadHexDigit();

        return (char)(value & 0xFF);
    }

    private int ReadHexDigit()
    {
        var digit = Peek();
        _position++;
        if (char.IsAsciiDigit(digit))
            return digit - '0';

        Require(char.IsAsciiHexDigit(digit), "bad digit");
        Require(char.IsAsciiLetterLower(digit) || _bug != Bug.LexerHexEscapeLowerCaseOnly, "bad digit");
        var offset = char.ToLowerInvariant(digit) - 'a';
        return _bug == Bug.LexerHexLettersLackTen ? offset : offset + 10;
    }

    private void ReadOperator()
    {
        var length = Peek() is '=' or '!' or '<' or '>' && Peek(1) == '=' ? 2 : 1;
        if ("=+-*/%!&|<>()[]{},:;".Contains(Peek()))
            _tokens.Add(new Token(TokenKind.Fixed, source.Substring(_position, length)));
        else
            Require(_bug == Bug.LexerSkipsIllegalCharacters, "illegal character");

        _position += length;
    }
}

using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Syntax;

// White space, comments, and characters that start no token.
internal sealed partial class Lexer
{
    private const char EndOfFileMark = '\x1A';

    /// <summary>Whether a comment left open hid the end of the program, which explains all that the parser then misses.</summary>
    public bool SwallowedTheRest { get; private set; }

    private void ScanTrivia(bool isTrailing)
    {
        while (Position < _text.Length)
        {
            var start = Position;
            if (ScanOneTrivia() is not { } kind)
                return;
            _trivia.Add((kind, start, Position));
            if (isTrailing && kind == TriviaKind.EndOfLine)
                return;
        }
    }

    private TriviaKind? ScanOneTrivia()
    {
        var first = _text[Position];
        if (char.IsAsciiLetterOrDigit(first))
            return null;
        if (first is '\n' or '\r')
        {
            Position += first == '\r' && Peek(1) == '\n' ? 2 : 1;
            return TriviaKind.EndOfLine;
        }

        if (IsBlank(first))
        {
            while (IsBlank(Peek()))
                Position++;
            return TriviaKind.Whitespace;
        }

        if (_rules.LineComment is { } marker && Rest.StartsWith(marker))
            return ScanToLineEnd();
        if (_rules.BlockComment is var (open, close) && Rest.StartsWith(open))
            return ScanBlockComment(open, close);
        if (MayOpenForeignComment && ScanForeignComment() is { } comment)
            return comment;
        if (IsLetter(first) || QuoteOf(first) != '\0' || MatchSymbol().Length > 0)
            return null;

        ReportCharacter(Position);
        Position = IsOverwhelmed ? _text.Length : Position + (char.IsSurrogatePair(first, Peek(1)) ? 2 : 1);

        // A string, in a language that has none, is one mistake.
        if (first == '"' && !_rules.ReportsEveryCharacter && Rest.IndexOfAny('"', '\n', '\r') is >= 0 and var length
            && Rest[length] == '"')
            Position += length + 1;
        return TriviaKind.SkippedText;
    }

    private bool IsBlank(char c) => c is ' ' or '\t' or '\u00A0' or '\u202F' or '\u2007'
        || c == '\uFEFF' && Position == 0
        || c == EndOfFileMark && Rest.IndexOfAnyExcept(EndOfFileMark, '\n', '\r') < 0;

    private TriviaKind ScanToLineEnd()
    {
        Position = Rest.IndexOfAny('\n', '\r') is >= 0 and var length ? Position + length : _text.Length;
        return TriviaKind.LineComment;
    }

    // Comments nest unless they open and close alike.
    private TriviaKind ScanBlockComment(string open, string close)
    {
        var start = Position;
        Position += open.Length;
        for (var depth = 1; depth > 0;)
        {
            if (Position == _text.Length)
            {
                var lineEnd = source.GetLineSpan(source.GetLinePosition(start).Line).End;
                var fix = SuggestedFix.Insert(lineEnd, " " + close) with { Comment = CommentEdit.Closes };
                Report(new(start, open.Length), SyntaxMessages.UnclosedComment(close), fix);
                SwallowedTheRest = true;
                break;
            }

            var step = Rest.StartsWith(close) ? -1 : Rest.StartsWith(open) ? 1 : 0;
            depth += step;
            Position += step < 0 ? close.Length : step > 0 ? open.Length : 1;
        }

        return TriviaKind.BlockComment;
    }

    private ImmutableArray<SyntaxTrivia> Trivia(int from, int to)
    {
        var pieces = from == to ? [] : new SyntaxTrivia[to - from];
        for (var i = 0; i < pieces.Length; i++)
        {
            var (kind, start, end) = _trivia[from + i];
            pieces[i] = new(
                kind,
                _text.AsSpan(start, end - start) switch { " " => " ", "\n" => "\n", var other => other.ToString() });
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(pieces);
    }
}

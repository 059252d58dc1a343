using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// White space, comments, and characters that start no token.
internal sealed partial class Lexer
{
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
        if (_rules.BlockComment is { } delimiters && Rest.StartsWith(delimiters.Open))
            return ScanBlockComment(delimiters.Open, delimiters.Close);
        if (MayOpenForeignComment && ScanForeignComment() is { } comment)
            return comment;

        var startsToken = IsLetter(first) || QuoteOf(first) is not null || MatchSymbol().Length > 0;
        return startsToken ? null : ScanUnknownCharacter();
    }

    private TriviaKind ScanUnknownCharacter()
    {
        var opensString = Peek() == '"' && !_rules.ReportsEveryCharacter;
        ReportCharacter(Position);
        SkipCharacter();
        if (IsOverwhelmed)
            Position = _text.Length;

        // A string, in a language that has none, is one mistake.
        if (opensString)
        {
            var length = Rest.IndexOfAny('"', '\n', '\r');
            if (length >= 0 && Rest[length] == '"')
                Position += length + 1;
        }

        return TriviaKind.SkippedText;
    }

    private bool IsBlank(char c) => c switch
    {
        ' ' or '\t' => true,

        // The spaces that do not break a line.
        '\u00A0' or '\u202F' or '\u2007' => true,
        SourceText.ByteOrderMark => Position == 0,
        SourceText.EndOfFileMark => !Rest.ContainsAnyExcept(SourceText.EndOfFileMark, '\n', '\r'),
        _ => false,
    };

    private TriviaKind ScanToLineEnd()
    {
        var length = Rest.IndexOfAny('\n', '\r');
        Position = length < 0 ? _text.Length : Position + length;
        return TriviaKind.LineComment;
    }

    // Comments nest unless they open and close alike.
    private TriviaKind ScanBlockComment(string open, string close)
    {
        var opener = new TextSpan(Position, open.Length);
        Position = opener.End;
        var depth = 1;
        while (depth > 0 && Position < _text.Length)
        {
            if (Rest.StartsWith(close))
            {
                depth--;
                Position += close.Length;
            }
            else if (Rest.StartsWith(open))
            {
                depth++;
                Position += open.Length;
            }
            else
            {
                Position++;
            }
        }

        if (depth > 0)
            ReportUnclosedComment(opener, close);
        return TriviaKind.BlockComment;
    }

    private void ReportUnclosedComment(TextSpan opener, string close)
    {
        var fix = SuggestedFix.Insert(source.EndOfLineAt(opener.Start), " " + close) with { Comment = CommentEdit.Closes };
        Report(opener, SyntaxMessages.UnclosedComment(close), fix);
        SwallowedTheRest = true;
    }

    private ImmutableArray<SyntaxTrivia> Trivia(int from, int to)
    {
        var pieces = from == to ? [] : new SyntaxTrivia[to - from];
        for (var i = 0; i < pieces.Length; i++)
        {
            var (kind, start, end) = _trivia[from + i];
            pieces[i] = new(kind, Intern(_text.AsSpan(start..end)));
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(pieces);
    }

    // The commonest trivia needs no string of its own.
    private static string Intern(ReadOnlySpan<char> text) => text switch
    {
        " " => " ",
        "\n" => "\n",
        _ => text.ToString(),
    };
}

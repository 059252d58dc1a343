using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// White space, comments, and characters that start no token.
internal sealed partial class Lexer
{
    private const char EndOfFileMark = '\x1A';

    /// <summary>Where the text's last <c>*/</c> is, so that unclosed C comments do not each cause a search to the end.</summary>
    private int? _lastCommentEnd;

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
        if (first is '/' or '#' or '\u2013' or '\u2014' or '\u2212' && ScanForeignComment() is { } comment)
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
                Report(new(start, open.Length), SyntaxMessages.UnclosedComment(close), SuggestedFix.Insert(lineEnd, " " + close));
                SwallowedTheRest = true;
                break;
            }

            var step = Rest.StartsWith(close) ? -1 : Rest.StartsWith(open) ? 1 : 0;
            depth += step;
            Position += step < 0 ? close.Length : step > 0 ? open.Length : 1;
        }

        return TriviaKind.BlockComment;
    }

    // A comment in the style of C or a shell, or one whose `--` a word processor turned into dashes.
    private TriviaKind? ScanForeignComment()
    {
        var start = Position;
        var (open, close) = _rules.BlockComment ?? (_rules.LineComment!, "");
        string body;
        if (Rest.StartsWith("/*") && FindCommentEnd() is >= 0 and var end)
        {
            Position = end + 2;
            body = _text[(start + 2)..end];
            Mend("/*", open, close.Length > 0 ? open + body + close : open + body.ReplaceLineEndings("\n" + open) + "\n");
            return TriviaKind.BlockComment;
        }

        var isDashes = _rules.LineComment == "--" && Peek() >= 128
            && (Peek(1) == Peek()
                || source.ToString().AsSpan(0, start).TrimEnd(" \t") is [] or [.., '\n' or '\r' or ';' or '{' or '}']);
        var length = Rest.StartsWith("//") || isDashes && Peek(1) == Peek() ? 2
            : isDashes || Peek() == '#' && Peek(1) == ' ' && !_rules.ReportsEveryCharacter ? 1
            : 0;
        if (length == 0)
            return null;

        ScanToLineEnd();
        body = _text[(start + length)..Position];
        if (isDashes)
            Report(
                new(start, length),
                SyntaxMessages.LookAlike(_text[start], LookAlikes.Find(_text[start])!.Value.Name, "--"),
                SuggestedFix.Replace(new(start, length), "--"));
        else
            Mend(
                _text.Substring(start, length),
                _rules.LineComment ?? open,
                _rules.LineComment is { } marker ? marker + body : $"{open}{body} {close}");
        return TriviaKind.LineComment;

        void Mend(string written, string meant, string replacement) => Report(
            new(start, written.Length),
            SyntaxMessages.ForeignComment(written, meant),
            new($"write the comment with `{meant}`", new(TextSpan.FromBounds(start, Position), replacement)));
    }

    private int FindCommentEnd()
    {
        _lastCommentEnd ??= _text.LastIndexOf("*/", StringComparison.Ordinal);
        return _lastCommentEnd >= Position + 2 ? _text.IndexOf("*/", Position + 2, StringComparison.Ordinal) : -1;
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

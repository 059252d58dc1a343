using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// Comments in the style of C or a shell, and those whose markers a word processor or a PDF has changed.
// Each is read as a comment, to give one error. CommentGuard then decides whether its fix is safe.
internal sealed partial class Lexer
{
    /// <summary>Where the text's last <c>*/</c> is, so that unclosed C comments do not each cause a search to the end.</summary>
    private int? _lastCommentEnd;

    private bool MayOpenForeignComment => Peek() is '/' or '#' || !char.IsAscii(Peek()) || !char.IsAscii(Peek(1));

    private TriviaKind? ScanForeignComment()
    {
        if (TryScanBlockCommentOfC() || TryScanPastedBlockComment())
            return TriviaKind.BlockComment;
        if (TryScanForeignLineComment() || TryScanPastedLineComment())
            return TriviaKind.LineComment;
        return null;
    }

    private bool TryScanBlockCommentOfC()
    {
        var start = Position;
        var end = Rest.StartsWith("/*") ? FindCommentEnd() : -1;
        if (end < 0)
            return false;

        Position = end + 2;
        var body = _text[(start + 2)..end];
        var open = _rules.BlockComment?.Open ?? _rules.LineComment!;
        var comment = _rules.BlockComment is { } delimiters
            ? open + body + delimiters.Close
            : open + body.ReplaceLineEndings("\n" + open) + "\n";

        // A second opener suggests that the first was left open, and that code lies between them.
        var mayHoldCode = body.Contains("/*", StringComparison.Ordinal);
        var fix = mayHoldCode ? null : Respell(start, open, comment, CommentEdit.RespellsBothEnds);
        Report(new(start, 2), SyntaxMessages.ForeignComment("/*", open), fix);
        return true;
    }

    private bool TryScanPastedBlockComment()
    {
        var start = Position;
        if (_rules.BlockComment is not { } delimiters || !IsPasted(delimiters.Open))
            return false;

        var (open, close) = delimiters;
        var bodyStart = start + open.Length;
        var end = bodyStart;
        while (!LookAlikes.Spell(_text.AsSpan(end), close))
        {
            if (end == _text.Length || _text[end] is '\n' or '\r')
                return false;
            end++;
        }

        Position = end + close.Length;
        var fix = Respell(start, open, open + _text[bodyStart..end] + close, CommentEdit.RespellsBothEnds);
        Report(new(start, open.Length), SyntaxMessages.LookAlike(_text.AsSpan(start, open.Length), open), fix);
        return true;
    }

    private bool TryScanForeignLineComment()
    {
        var isOfShell = Rest.StartsWith("# ") && !_rules.ReportsEveryCharacter;
        if (!isOfShell && !Rest.StartsWith("//"))
            return false;

        var start = Position;
        var written = isOfShell ? "#" : "//";
        ScanToLineEnd();
        var body = _text[(start + written.Length)..Position];
        var opener = _rules.CommentOpener;
        var comment = _rules.LineComment is null ? $"{opener}{body} {_rules.BlockComment!.Value.Close}" : opener + body;
        var fix = Respell(start, opener, comment, CommentEdit.RespellsMarker);
        Report(new(start, written.Length), SyntaxMessages.ForeignComment(written, opener), fix);
        return true;
    }

    private bool TryScanPastedLineComment()
    {
        if (_rules.LineComment is not { } marker)
            return false;

        var length = LengthOfPasted(marker);
        if (length == 0)
            return false;

        var span = new TextSpan(Position, length);
        ScanToLineEnd();
        var fix = SuggestedFix.Replace(span, marker) with { Comment = CommentEdit.RespellsMarker };
        Report(span, SyntaxMessages.LookAlike(_text.AsSpan(span.Start, length), marker), fix);
        return true;
    }

    private bool IsPasted(string marker) =>
        !_rules.ReportsEveryCharacter && LookAlikes.Spell(Rest, marker) && !Rest.StartsWith(marker);

    // How many characters here stand for a line comment's marker; 0 if they do not.
    private int LengthOfPasted(string marker)
    {
        if (IsPasted(marker))
            return marker.Length;

        // A word processor makes one dash of `--`. Where no statement can start, it is more likely a minus.
        var isJoinedDashes = marker == "--" && Peek() is '\u2013' or '\u2014' or '\u2212';
        return isJoinedDashes && MayStartStatement() ? 1 : 0;
    }

    private bool MayStartStatement() => _text.AsSpan(0, Position).TrimEnd(" \t") is [] or [.., '\n' or '\r' or ';' or '{' or '}'];

    private SuggestedFix Respell(int start, string opener, string comment, CommentEdit edit) =>
        new($"write the comment with `{opener}`", new(SpanFrom(start), comment)) { Comment = edit };

    private int FindCommentEnd()
    {
        _lastCommentEnd ??= _text.LastIndexOf("*/", StringComparison.Ordinal);
        return _lastCommentEnd >= Position + 2 ? _text.IndexOf("*/", Position + 2, StringComparison.Ordinal) : -1;
    }
}

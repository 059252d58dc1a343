using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Writes placed tokens as text. It keeps comments and single blank lines, and breaks lines that are too long.</summary>
internal sealed class FormatWriter(SyntaxNode root, LineStyle style)
{
    private const int LineWidth = 100;

    /// <summary>How many levels further in a line goes on after a break.</summary>
    private const int ContinuationLevels = 2;

    private readonly StringBuilder _text = new();
    private readonly List<PlacedToken> _tokens = Arrangement.Of(root);
    private int _lineStart;

    public string Write(CancellationToken cancellationToken)
    {
        for (var index = 0; index < _tokens.Count; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            WriteGapBefore(index);
            _text.Append(_tokens[index].Token.Text);
        }

        var source = root.ToFullString().AsSpan();
        if (source.StartsWith(SourceText.ByteOrderMark))
            _text.Insert(0, SourceText.ByteOrderMark);
        if (source.TrimEnd("\r\n").EndsWith(SourceText.EndOfFileMark))
            _text.Append(SourceText.EndOfFileMark);
        return _text.ToString();
    }

    // The width of the blanks with which some trivia ends.
    private static int MarginAfter(ReadOnlySpan<SyntaxTrivia> trivia) =>
        trivia is [.., { Kind: TriviaKind.Whitespace } blanks] ? blanks.Text.Length : 0;

    private void WriteGapBefore(int index)
    {
        var current = _tokens[index];
        var previous = index > 0 ? _tokens[index - 1] : default;
        var level = current.StartsLine ? current.Level : current.Level + ContinuationLevels;
        var startsItem = current.StartsLine && !current.ClosesBlock;

        // Comments before a closing token belong with what it closes.
        var commentLevel = current.ClosesBlock ? level + 1 : level;
        var levelAbove = startsItem ? Math.Max(commentLevel, previous.Level) : commentLevel;
        var gap = WriteComments([.. previous.Token.TrailingTrivia, .. current.Token.LeadingTrivia], commentLevel, levelAbove);

        if (current.StartsLine || gap.ForcesBreak || (!gap.HasComment && Overflows(index)))
        {
            // A blank line is kept between two items, and not at the edge of a block or of the file.
            var isFirstInBlock = previous.OpensBlock && !gap.HasComment;
            var isBetweenItems = startsItem && !isFirstInBlock && index < _tokens.Count - 1;
            StartLine(level, afterBlank: gap.EndsInBlankLine && isBetweenItems);
        }
        else if (index > 0 && (gap.HasComment || root.Grammar.Style.IsSpaced(previous.Token, current.Token)))
        {
            _text.Append(' ');
        }
    }

    // A comment that was written further in than the next token goes with the code above it, and so at that code's level.
    private Gap WriteComments(ReadOnlySpan<SyntaxTrivia> trivia, int level, int levelAbove)
    {
        var lineEnds = 0;
        var hasComment = false;
        var forcesBreak = false;
        for (var i = 0; i < trivia.Length; i++)
        {
            var piece = trivia[i];
            if (piece.Kind == TriviaKind.EndOfLine)
                lineEnds++;
            if (!piece.IsComment)
                continue;

            var startsLine = lineEnds > 0 || _text.Length == 0;
            var isFurtherIn = MarginAfter(trivia[..i]) > MarginAfter(trivia);
            if (startsLine)
                StartLine(isFurtherIn ? levelAbove : level, afterBlank: lineEnds > 1);
            else
                _text.Append(' ');
            _text.Append(piece.Text);

            lineEnds = 0;
            hasComment = true;
            forcesBreak |= startsLine || piece.Kind == TriviaKind.LineComment || piece.Text.AsSpan().ContainsAny('\n', '\r');
        }

        return new(hasComment, forcesBreak, EndsInBlankLine: lineEnds > 1);
    }

    // After a comma, or before an infix operator.
    private bool MayBreakBefore(int index) =>
        index > 0 && (_tokens[index - 1].Token.Text == "," || _tokens[index].Token.Parent!.Role == NodeRole.Infix);

    // Whether the line may break here, and would be too long by the next place where it may.
    private bool Overflows(int index)
    {
        // Far to the right, breaking would only trade one long line for many.
        if (!MayBreakBefore(index) || _tokens[index].Level * style.Indentation.Length >= LineWidth / 2)
            return false;

        var width = _text.Length - _lineStart;
        do
        {
            width += _tokens[index].Token.Text.Length + 1;
            index++;
        }
        while (!_tokens[index].StartsLine && !MayBreakBefore(index));
        return width > LineWidth;
    }

    private void StartLine(int level, bool afterBlank)
    {
        if (_text.Length > 0)
            _text.Append(style.LineEnd).Append(afterBlank ? style.LineEnd : "");
        _lineStart = _text.Length;
        for (var i = 0; i < level; i++)
            _text.Append(style.Indentation);
    }

    /// <summary>What stood between two tokens.</summary>
    /// <param name="HasComment">Whether there was a comment.</param>
    /// <param name="ForcesBreak">Whether a comment leaves the second token no room on its line.</param>
    /// <param name="EndsInBlankLine">Whether a blank line came after all comments.</param>
    private readonly record struct Gap(bool HasComment, bool ForcesBreak, bool EndsInBlankLine);
}

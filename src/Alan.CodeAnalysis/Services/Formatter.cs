using System.Text;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Services;

/// <summary>
/// Lays a program out in its language's one canonical style. Only white space changes: the tokens, the comments, single
/// blank lines between items, the kind of line end and the encoding are kept. Formatting again changes nothing.
/// </summary>
public static class Formatter
{
    private const int IndentSize = 4, LineWidth = 100;

    /// <summary>
    /// The formatted text; null if the tree has syntax errors, since its layout may then be all that shows what was meant.
    /// </summary>
    public static SourceText? Format(SyntaxTree tree, CancellationToken cancellationToken = default)
    {
        if (tree.GetDiagnostics().Any(diagnostic => diagnostic.IsError))
            return null;

        var formatted = tree.Text.WithContent(new Writer(tree).Write(Arrange(tree), cancellationToken));
        if (!formatted.IsTooLarge && !HaveSameShape(tree, tree.Grammar.Parse(formatted, null, cancellationToken)))
            throw new InvalidOperationException("Formatting would have changed the program.");
        return formatted;
    }

    /// <summary>Whether two trees have the same nodes and kinds of token in the same places.</summary>
    internal static bool HaveSameShape(SyntaxTree first, SyntaxTree second)
    {
        static IEnumerable<int> Shape(SyntaxTree tree) =>
            tree.GetRoot().DescendantNodes().Prepend(tree.GetRoot())
                .SelectMany(node =>
                    node.ChildNodesAndTokens().Select(child => child.Node?.RawKind ?? child.Token.RawKind).Append(-1));
        return Shape(first).SequenceEqual(Shape(second));
    }

    // Each token with its level, and whether the style starts a line with it.
    private static List<Piece> Arrange(SyntaxTree tree)
    {
        var (pieces, startsLine) = (new List<Piece>(), true);
        var pending = new Stack<(SyntaxElement Element, int Level, Placement Placement)>([(
            new(tree.GetRoot(), default),
            0,
            Placement.Inline)]);
        while (pending.TryPop(out var next))
        {
            var (element, level, placement) = next;
            if (element.FullSpan.Length == 0 && element.Token.RawKind != CommonKind.EndOfFile && element.Node?.Parent is not null
                || element.Token.RawKind == CommonKind.AutoEnd)
                continue;
            startsLine |= placement != Placement.Inline;
            if (element.Node is not { } node)
            {
                pieces.Add(new(element.Token, level, startsLine || element.Token.RawKind == CommonKind.EndOfFile));
                startsLine = false;
                continue;
            }

            foreach (var child in node.ChildNodesAndTokens().Reverse())
            {
                var place = tree.Grammar.Style.Place(node, child);
                pending.Push((child, place == Placement.Indented ? level + 1 : level, place));
            }
        }

        return pieces;
    }

    private readonly record struct Piece(SyntaxToken Token, int Level, bool StartsLine);

    private sealed class Writer(SyntaxTree tree)
    {
        private readonly StringBuilder _text = new();
        private readonly string _source = tree.Text.ToString();
        private readonly string _lineEnd = tree.Text.LineCount > 1
            ? tree.Text.ToString(TextSpan.FromBounds(tree.Text.GetLineSpan(0).End, tree.Text.GetLineSpan(1).Start))
            : "\n";
        private int _lineStart;

        public string Write(List<Piece> pieces, CancellationToken cancellationToken)
        {
            for (var i = 0; i < pieces.Count; i++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                var (piece, previous) = (pieces[i], i > 0 ? pieces[i - 1] : default);

                // Comments before a closing token belong with what it closes. A continued line is two levels in.
                var indent = piece.Level + (piece.StartsLine ? 0 : 2);
                var closes = piece.Token.Text is "}" or "end" or "until" or "catch";
                var (lineEnds, hasComment, mustBreak) =
                    WriteComments(
                        [.. previous.Token.TrailingTrivia, .. piece.Token.LeadingTrivia],
                        closes ? indent + 1 : indent,
                        piece.StartsLine && !closes ? previous.Level : 0);
                if (piece.StartsLine || mustBreak || !hasComment && Overflows(pieces, i))
                    StartLine(
                        indent,
                        afterBlank: lineEnds > 1 && piece.StartsLine && !closes && piece.Token.Text.Length > 0
                            && (hasComment || previous.Token.Text != "{"));
                else if (i > 0 && (hasComment || tree.Grammar.Style.IsSpaced(previous.Token, piece.Token)))
                    _text.Append(' ');
                _text.Append(piece.Token.Text);
            }

            return (_source.StartsWith('\uFEFF') ? "\uFEFF" : "") + _text
                + (_source.AsSpan().TrimEnd("\r\n").EndsWith('\x1A') ? "\x1A" : "");
        }

        private static bool MayBreakBefore(List<Piece> pieces, int index) =>
            index > 0 && (pieces[index - 1].Token.Text == "," || pieces[index].Token.Parent!.Role == NodeRole.Infix);

        private bool Overflows(List<Piece> pieces, int index)
        {
            if (!MayBreakBefore(pieces, index))
                return false;
            var width = _text.Length - _lineStart;
            for (var i = index; i == index || !pieces[i].StartsLine && !MayBreakBefore(pieces, i); i++)
                width += pieces[i].Token.Text.Length + 1;

            // Far to the right, breaking would only trade one long line for many.
            return width > LineWidth && pieces[index].Level * IndentSize < LineWidth / 2;
        }

        // Returns the line ends after the last comment, whether there was one, and whether the next token must start a line.
        // A comment that was written further in than that token stays at the level of the code above it.
        private (
            int LineEnds,
            bool HasComment,
            bool MustBreak) WriteComments(ReadOnlySpan<SyntaxTrivia> gap, int indent, int levelAbove)
        {
            static int MarginAfter(ReadOnlySpan<SyntaxTrivia> before) =>
                before is [.., { Kind: TriviaKind.Whitespace } blank] ? blank.Text.Length : 0;
            var (lineEnds, hasComment, mustBreak) = (0, false, false);
            for (var i = 0; i < gap.Length; i++)
            {
                var trivia = gap[i];
                lineEnds += trivia.Kind == TriviaKind.EndOfLine ? 1 : 0;
                if (!trivia.IsComment)
                    continue;

                var startsLine = lineEnds > 0 || _text.Length == 0;
                if (startsLine)
                    StartLine(
                        MarginAfter(gap[..i]) > MarginAfter(gap) ? Math.Max(indent, levelAbove) : indent,
                        afterBlank: lineEnds > 1);
                _text.Append(startsLine ? "" : " ").Append(trivia.Text);
                (lineEnds, hasComment) = (0, true);
                mustBreak |= startsLine || trivia.Kind == TriviaKind.LineComment || trivia.Text.AsSpan().ContainsAny('\n', '\r');
            }

            return (lineEnds, hasComment, mustBreak);
        }

        private void StartLine(int level, bool afterBlank)
        {
            if (_text.Length == 0)
                return;
            _lineStart = _text.Append(_lineEnd).Append(afterBlank ? _lineEnd : "").Length;
            _text.Append(' ', level * IndentSize);
        }
    }
}

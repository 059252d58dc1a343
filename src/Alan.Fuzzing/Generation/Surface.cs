using System.Text;
using Alan.CodeAnalysis.Syntax;
using Alan.Fuzzing.Generation.Dialects;

namespace Alan.Fuzzing.Generation;

/// <summary>Varies what lies between the tokens of a program: comments, tabs, line ends, and no space at all.</summary>
internal sealed class Surface(Dice dice, Dialect dialect)
{
    /// <summary>What a lexer must not look into.</summary>
    private static readonly string[] Remarks =
    [
        "a remark", "it's not a character", "a \"quote that stays open", "if x then; { y } = 1", "2 * (3 + 4) * 5", @"$ ? \ ~ @ `",
        "stars ** and ) and (", "end", "a * b / c",
    ];

    private readonly CommentStyle _style = dialect.Comments;
    private readonly int _commentRate = dice.Pick(0, 2, 4, 8);
    private readonly int _crowding = dice.Pick(0, 0, 30, 100);

    public string Vary(SyntaxTree tree, Course course)
    {
        var source = tree.Text.ToString();
        var tokens = tree.GetRoot().DescendantTokens().Where(token => token.Text.Length > 0).ToList();
        var text = new StringBuilder(dice.Chance(30) ? LineEndComment() + "\n" : "");
        foreach (var (token, next) in tokens.Zip(tokens.Skip(1)))
            text.Append(token.Text).Append(Gap(token, source[token.Span.End..next.Span.Start], next));

        text.Append(tokens[^1].Text).Append(dice.Chance(20) ? " " + LineEndComment() : "");
        text.Append(dice.Chance(85) ? "\n" : "");
        if (course.AllowsCarriageReturns && dice.Chance(5))
            text.Replace("\n", "\r\n");
        return text.ToString();
    }

    // Two words would merge, and two signs might.
    private static bool MayTouch(char left, char right) =>
        IsWordLike(left) != IsWordLike(right) || (left is ')' or ']' or ',') || (left == '=' && right is '-' or '(');

    private static bool IsWordLike(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '\'' or '"';

    private string Gap(SyntaxToken before, string gap, SyntaxToken after)
    {
        if (gap.Contains('\n'))
            return AtLineEnd() + gap;
        if (gap != " ")
            return gap;

        if (_style.Open is not null && dice.Chance(_commentRate) && dice.Chance(10))
            return $" {BlockComment(mayBreak: false)} ";
        if (dice.Chance(1))
            return dialect.Features.HasFlag(Features.FreeLayout) ? dice.Pick("\t", "\n", "  ") : "  ";
        return MayTouch(before.Text[^1], after.Text[0]) && dice.Chance(_crowding) ? "" : gap;
    }

    private string AtLineEnd()
    {
        if (dice.Chance(_commentRate))
            return dice.Pick(" ", "\n") + LineEndComment();
        return dice.Chance(2) ? "\n" : "";
    }

    private string LineEndComment()
    {
        if (_style.Line is null || (_style.Open is not null && dice.Chance(50)))
            return BlockComment(mayBreak: true);

        // Neither end of the other kind means anything here.
        var inside = dice.Chance(25) ? dice.Pick(_style.Open, _style.Close, _style.Line) : "";
        return dice.Chance(10) ? _style.Line : $"{_style.Line} {dice.Pick(Remarks)} {inside}".TrimEnd();
    }

    private string BlockComment(bool mayBreak)
    {
        var nests = _style.Open != _style.Close;

        // A star next to the end of a SimpLanPlus comment is a ruling.
        var takesStars = _style.Close == "*)";
        var inside = dice.Draw<string>(
            (5, () => $" {dice.Pick(Remarks)} "),
            (1, () => ""),
            (mayBreak ? 3 : 0, () => $" {dice.Pick(Remarks)}\n   {dice.Pick(Remarks)} "),
            (nests ? 4 : 0, () => $" {dice.Pick(Remarks)} {BlockComment(mayBreak)} {dice.Pick(Remarks)} "),
            (takesStars ? 2 : 0, () => dice.Pick("*", "** stars **", " stars *")),
            (takesStars ? 2 : 0, () => $" {_style.Line} {dice.Pick(Remarks)} "));
        return _style.Open + inside + _style.Close;
    }
}

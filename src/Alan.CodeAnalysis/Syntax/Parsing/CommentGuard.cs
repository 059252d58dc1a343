using System.Buffers;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// Withholds each fix that might turn code into a comment. Such a program often compiles, and gives another result:
/// <c>k := k // 2</c> must not become <c>k := k # 2</c>.
/// </summary>
internal sealed partial class CommentGuard(SyntaxTree tree)
{
    private static readonly SearchValues<char> SignsOfCode = SearchValues.Create(";=(){}[]*:");

    private readonly SourceText _text = tree.Text;
    private readonly Grammar _grammar = tree.Grammar;
    private HashSet<string>? _names;

    private HashSet<string> Names =>
        _names ??= [.. tree.GetRoot().DescendantTokens().Where(token => token.IsName).Select(token => token.Text)];

    public Diagnostic Vet(Diagnostic diagnostic)
    {
        if (diagnostic.Fix is not { } fix)
            return diagnostic;

        var marker = diagnostic.Location.Span;
        if (fix.Comment == CommentEdit.RespellsMarker && MayBeOperator(marker))
            return new(AdviceOnBothReadings(marker), diagnostic.Location);
        return IsSafe(fix, marker) ? diagnostic : diagnostic with { Fix = null };
    }

    // Words with only blanks between them. One that starts a call or an assignment is not among them.
    [GeneratedRegex(@"^\s*(?:(?<word>(?>[\p{L}0-9_']+))(?!\s*:=|[:(\[])\s*)*")]
    private static partial Regex LeadingWords();

    [GeneratedRegex(@"^[\s(+-]*(?:(?<name>[\p{L}_]\w*)|[0-9'""@!])")]
    private static partial Regex FirstOperand();

    private static bool EndsOperand(SyntaxToken token) => token.Value is not null || token.Text is ")" or "]" or "true" or "false";

    // After `return`, or a symbol that ends no statement, an operand comes next.
    private static bool PrecedesOperand(SyntaxToken token) => token.Text switch
    {
        "return" => true,
        "" or ";" or "{" or "}" => false,
        _ => !char.IsAsciiLetterLower(token.Text[0]),
    };

    private bool IsSafe(SuggestedFix fix, TextSpan marker) => fix.Comment switch
    {
        CommentEdit.None => !OpensComment(fix.Change),
        CommentEdit.RespellsBothEnds or CommentEdit.RespellsMarker => IsAllComment(fix.Change.NewText) && !JoinsBefore(fix.Change),
        CommentEdit.Closes => !MayBeOperator(marker) && !RestOfLine(marker).AsSpan().ContainsAny(SignsOfCode),
        _ => throw new ArgumentOutOfRangeException(nameof(fix)),
    };

    private bool OpensComment(TextChange change)
    {
        var (span, inserted) = change;
        var isLiteral = inserted is ['"' or '\'', ..];
        if (isLiteral)
            return false;

        // The neighbours may be look-alikes too, whose own fixes are applied along with this one.
        var before = TwinAt(span.Start - 1);
        var after = TwinAt(span.End);
        var inContext = before + inserted + after;

        // An opener of one character that stands beside the change is not the change's doing.
        bool IsMade(string opener) => (opener.Length == 1 ? inserted : inContext).Contains(opener, StringComparison.Ordinal);
        return _grammar.Lexical.CommentOpeners.Any(IsMade);
    }

    // A `-` before a new `--` would be taken into the comment.
    private bool JoinsBefore(TextChange change) =>
        _grammar.Lexical.CommentOpeners.Contains(TwinAt(change.Span.Start - 1) + change.NewText[0]);

    // The text of a comment may hold what ends it, or opens another, in the new spelling.
    private bool IsAllComment(string text) =>
        new Lexer(_grammar, SourceText.From(text)).Next().Token is { Kind: CommonKind.EndOfFile, ContainsErrors: false };

    private bool MayBeOperator(TextSpan marker)
    {
        var previous = tree.GetRoot().FindTokenBefore(marker.Start);
        var mayBeSign = TwinAt(marker.Start) == "-" && PrecedesOperand(previous);
        if (!EndsOperand(previous) && !mayBeSign)
            return false;

        var rest = RestOfLine(marker);
        var operand = FirstOperand().Match(rest);
        if (!operand.Success || IsProse(rest))
            return false;

        if (!_text.HasLineBreak(previous.Span.End, marker.Start))
            return true;

        // An expression seldom goes on in a new line, so there an unknown word is enough to show a comment.
        var name = operand.Groups["name"];
        var isCall = rest.AsSpan(operand.Length).TrimStart().StartsWith('(');
        var isUnknownWord = name.Success && !isCall && !Names.Contains(name.Value);
        return !isUnknownWord;
    }

    private bool IsProse(string text)
    {
        string[] words = [.. LeadingWords().Match(text).Groups["word"].Captures.Select(capture => capture.Value)];
        return words.Zip(words.Skip(1)).Any(pair => IsProse(pair.First, pair.Second));
    }

    // No expression has two operands in a row, but a statement may follow one on its line; so one word must be unknown.
    private bool IsProse(string first, string second)
    {
        var areOperands = !IsKeyword(first) && !IsKeyword(second);
        return areOperands && (IsUnknown(first) || IsUnknown(second));
    }

    private bool IsKeyword(string word) => _grammar.Tokens.KindOf(word) != CommonKind.None;

    private bool IsUnknown(string word) => char.IsLetter(word[0]) && !Names.Contains(word);

    private Message AdviceOnBothReadings(TextSpan marker)
    {
        var written = _text.ToString(marker);
        return written is "//" or "#"
            ? SyntaxMessages.ForeignComment(written, _grammar.Lexical.CommentOpener, mayBeOperator: true)
            : SyntaxMessages.LookAlike(written, TwinAt(marker.Start));
    }

    private string RestOfLine(TextSpan marker) => _text.ToString(TextSpan.FromBounds(marker.End, _text.EndOfLineAt(marker.Start)));

    private string TwinAt(int position) => position < 0 || position >= _text.Length ? " " : LookAlikes.TwinOf(_text[position]);
}

using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Dana.DanaSyntaxKind;

namespace Alan.CodeAnalysis.Languages.Dana;

// Blocks, the off-side rule, and how its breaches are told.
internal sealed partial class DanaParser
{
    /// <summary>The keyword of the block that layout ended last, if no token has been read since.</summary>
    private (TextSpan Keyword, int Position) _lastEnded;

    protected override int ItemContext => (_layout.Limit.Defined + 1) << 15 ^ (_layout.Limit.Narrow + 1);

    protected override bool EndsBlock(bool atEndOfFile)
    {
        if (!_layout.IsOpen || atEndOfFile || !StartsLine)
            return _layout.IsOpen && atEndOfFile;

        var (column, limit) = (Column.At(Text, CurrentSpan.Start), _layout.Limit);
        if (column.Defined <= limit.Defined != column.Narrow <= limit.Narrow)
            Warn(CurrentSpan, DanaMessages.DependsOnTabs(), (_layout.Guide, "its column is compared with that of this keyword"));
        return column.Defined <= limit.Defined;
    }

    protected override void ReportExpected(string what, SuggestedFix? fix = null)
    {
        // A colon or bracket that is left off a line is not a matter of layout.
        if (!At(AutoEndToken) || CurrentText.Length == 0 || what is "`:`" or "`)`" or "`]`")
        {
            base.ReportExpected(what, fix);
            return;
        }

        var (keyword, line, column) = Describe(_layout.Guide);
        Report(
            CurrentSpan,
            DanaMessages.Offside(keyword, line, column, what),
            null,
            (_layout.Guide, "the block belongs to this keyword"));
        Derail();
    }

    protected override Message TextAfterProgram() =>
        _lastEnded.Position == CurrentSpan.Start && Describe(_lastEnded.Keyword) is var (_, line, column)
            ? DanaMessages.ProgramEnded(line, column)
            : base.TextAfterProgram();

    private (string Keyword, int Line, int Column) Describe(TextSpan guide) =>
        (Text.ToString(guide), Text.GetLinePosition(guide.Start).Line + 1, Column.At(Text, guide.Start).Defined + 1);

    private void Block(TextSpan guide)
    {
        var (marker, opener) = (Start(), CurrentSpan);
        var isBracketed = Optional(BeginKeyword);
        if (!isBracketed)
        {
            _layout.Open(guide);
            Reclassify();
        }

        if (At(AutoEndToken) || At(EndKeyword) || AtEnd)
            ReportExpected("a statement");
        using (Nest(Nesting.Blocks))
            Repeat(
                isBracketed ? () => SeekStatement(isBracketed: true) : () => SeekStatement(isBracketed: false),
                Statement,
                StatementList);

        if (isBracketed)
        {
            ExpectClosing(EndKeyword, opener);
        }
        else
        {
            _lastEnded = (guide, CurrentSpan.Start);
            _layout.Close();
            BumpAutoEnd();
        }

        Complete(marker, DanaSyntaxKind.Block);
    }

    private bool SeekStatement(bool isBracketed)
    {
        while (At(DeclarationStart) || !isBracketed && At(new TokenSet<DanaSyntaxKind>(ElifKeyword, ElseKeyword, EndKeyword)))
        {
            var (keyword, line, column) = _layout.IsOpen ? Describe(_layout.Guide) : default;
            var message = At(DeclarationStart)
                ? SyntaxMessages.MisplacedDeclaration("a routine's declarations come before its first statement")
                : StartsLine ? DanaMessages.Stray(CurrentText, keyword, line, column)
                : DanaMessages.NotLeading(CurrentText);
            ReportStructural(CurrentSpan, message);
            SkipLine();
        }

        return SeekItem(StatementStart, isBracketed ? EndKeyword : AutoEndToken, "a statement");
    }
}

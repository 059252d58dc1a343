using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Dana.DanaSyntaxKind;

namespace Alan.CodeAnalysis.Languages.Dana;

// Blocks, the off-side rule, and how its breaches are told.
//
// A block that has no `begin` belongs to a keyword, its guide. It ends before the first line that does not start to the
// right of that guide. The parser sees an AutoEnd token there, one for each block that the line ends:
//
//     def main
//     ┆ loop:
//     ┆ ┆ if done:
//     ┆ ┆ ┆ break
//     ┆ writeInteger: n        AutoEnd for `if`, AutoEnd for `loop`, and then the name
//
// The lexer makes no such tokens. The real token stays the next one, and EndsBlock hides it until enough blocks have closed.
internal sealed partial class DanaParser
{
    /// <summary>Keywords that can only follow the end of a block.</summary>
    private static readonly TokenSet<DanaSyntaxKind> BlockFollowers = new(ElifKeyword, ElseKeyword, EndKeyword);

    private readonly Layout _layout = new(text);

    /// <summary>The guide of the block that layout ended last, and the start of the token that ended it.</summary>
    private (TextSpan Guide, int EndedAt) _lastBlock;

    // Both columns of the limit, in one number. Each is -1 outside all layout blocks.
    protected override int ItemContext => ((_layout.Limit.Defined + 1) << 15) ^ (_layout.Limit.Narrow + 1);

    protected override bool EndsBlock(bool atEndOfFile)
    {
        if (!_layout.IsOpen)
            return false;
        if (atEndOfFile)
            return true;
        if (!StartsLine)
            return false;

        var column = Column.At(Text, CurrentSpan.Start);
        var limit = _layout.Limit;
        var isOffside = column.Defined <= limit.Defined;
        var looksOffside = column.Narrow <= limit.Narrow;
        if (isOffside != looksOffside)
            Warn(CurrentSpan, DanaMessages.DependsOnTabs(), (_layout.Guide, "its column is compared with that of this keyword"));
        return isOffside;
    }

    //     if ready:
    //     x := 1            this line ends the block of the `if`, but a statement must come first
    protected override bool TryBlameLayout(string what, DanaSyntaxKind? token)
    {
        // The end of the file ends blocks too, but has no text.
        var isEndedByLine = At(AutoEndToken) && CurrentText.Length > 0;
        var isLeftOffLine = token is ColonToken or CloseParenToken or CloseBracketToken;
        if (!isEndedByLine || isLeftOffLine)
            return false;

        var message = DanaMessages.Offside(Describe(_layout.Guide), what);
        Report(CurrentSpan, message, related: (_layout.Guide, "the block belongs to this keyword"));
        Derail();
        return true;
    }

    //     def main
    //       skip
    //     skip              this line ends the whole program
    protected override Message TextAfterProgram()
    {
        var isEndedByThisLine = _lastBlock.EndedAt == CurrentSpan.Start;
        return isEndedByThisLine ? DanaMessages.ProgramEnded(Describe(_lastBlock.Guide)) : base.TextAfterProgram();
    }

    //     def main
    //       def greet
    //         writeString: "hey"
    //         greet             this line was meant for `main`, which now has no body
    private void CheckBodyIsLeft(TextSpan guide, TextSpan name)
    {
        var isEnded = AtEnd || (StartsLine && Column.At(Text, CurrentSpan.Start).Defined <= Column.At(Text, guide.Start).Defined);
        if (!isEnded || At(BeginKeyword) || LastItem is not { Kind: (int)DanaSyntaxKind.Definition } last)
            return;

        var inner = (DefinitionSyntax)DanaGrammar.Instance.CreateNode(last, parent: null, position: 0);
        if (inner.Body is { Statements.Count: > 1, BeginKeyword.IsPresent: false })
            ReportStructural(name, DanaMessages.BodyTooDeep(Text.ToString(name), inner.Header.Name.Text));
    }

    private GuideDescription Describe(TextSpan guide) => GuideDescription.Of(Text, guide);

    private void Block(TextSpan guide)
    {
        var marker = Start();
        if (At(BeginKeyword))
            BracketedBlock();
        else
            LayoutBlock(guide);
        Complete(marker, DanaSyntaxKind.Block);
    }

    private void BracketedBlock()
    {
        var opener = CurrentSpan;
        Bump();
        Statements(SeekBracketedStatement);
        ExpectClosing(EndKeyword, opener);
    }

    private void LayoutBlock(TextSpan guide)
    {
        Absent();
        _layout.Open(guide);
        Reclassify();
        Statements(SeekLayoutStatement);
        _lastBlock = (guide, CurrentSpan.Start);
        _layout.Close();
        BumpAutoEnd();
    }

    private void Statements(Func<bool> seekStatement)
    {
        if (At(AutoEndToken) || At(EndKeyword) || AtEnd)
            ReportExpected("a statement");
        using (Nest(Nesting.Blocks))
            Repeat(seekStatement, Statement, ListRule.Statements);
    }

    private bool SeekBracketedStatement()
    {
        while (At(DeclarationStart))
            SkipMisplacedLine();
        return SeekItem(StatementStart, EndKeyword, "a statement");
    }

    private bool SeekLayoutStatement()
    {
        while (At(DeclarationStart | BlockFollowers))
            SkipMisplacedLine();
        return SeekItem(StatementStart, AutoEndToken, "a statement");
    }

    private void SkipMisplacedLine()
    {
        ReportStructural(CurrentSpan, WhyMisplaced());
        SkipLine();
    }

    //     if a: skip else: skip        not leading: only the start of a line can end a block
    //
    //     if a:
    //       skip
    //       else: skip                 stray: it starts to the right of the guide
    private Message WhyMisplaced()
    {
        if (At(DeclarationStart))
            return SyntaxMessages.MisplacedDeclaration("a routine's declarations come before its first statement");
        return StartsLine ? DanaMessages.Stray(CurrentText, Describe(_layout.Guide)) : DanaMessages.NotLeading(CurrentText);
    }
}

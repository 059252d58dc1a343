using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed partial class ZenoParser
{
    private static Tokens StatementStart => StatementKeywords | PlaceStart;

    private void Block(Nesting nesting = Nesting.Blocks)
    {
        var marker = Start();
        using (Nest(nesting))
        {
            Repeat(() => At(DeclarationStart) || AtForeignDeclaration, Declaration, DeclarationList);
            Repeat(SeekStatement, Statement, StatementList);
        }

        Complete(marker, ZenoSyntaxKind.Block);
    }

    // A routine after statements shows that an `end` is missing, so it ends the block.
    private bool SeekStatement()
    {
        while (At(new Tokens(VarKeyword, ConstKeyword, LabelKeyword)))
        {
            ReportStructural(
                CurrentSpan,
                SyntaxMessages.MisplacedDeclaration("a block's declarations come before its first statement"));
            SkipLine(BlockEnd);
        }

        return SeekItem(StatementStart, BlockEnd | new Tokens(ProgramKeyword, ProcedureKeyword, FunctionKeyword), "a statement");
    }

    private void Statement()
    {
        var (marker, keyword, opener) = (Start(), Current, CurrentSpan);
        if (At(StatementKeywords) && !At(IfKeyword))
            Bump();
        Complete(marker, keyword switch
        {
            IfKeyword => If(opener),
            WhileKeyword => While(opener),
            RepeatKeyword => RepeatUntil(opener),
            ForKeyword => For(opener),
            TryKeyword => Try(opener),
            GotoKeyword => Goto(),
            ExitKeyword or ContinueKeyword => Jump(),
            AssertKeyword => Value(AssertStatement, isPresent: true),
            ReturnKeyword => Value(ReturnStatement, _inFunction),
            NameToken when Peek() == ColonToken => Labeled(),
            NameToken when Peek() is not (ColonEqualsToken or OpenBracketToken or EqualsToken) => Call(),
            _ => AssignmentOrStep(),
        });
    }

    private ZenoSyntaxKind If(TextSpan opener)
    {
        var list = Start();
        do
        {
            var clause = Start();
            Bump();
            Binary();
            Expect(ThenKeyword);
            Block();
            Complete(clause, ZenoSyntaxKind.Clause);
        }
        while (At(ElseifKeyword));
        CompleteList(list);
        Clause(ElseKeyword, ElseClause, () => Block());
        End(IfKeyword, opener);
        return IfStatement;
    }

    private ZenoSyntaxKind While(TextSpan opener)
    {
        LoopTail(WhileKeyword, opener);
        return WhileStatement;
    }

    private ZenoSyntaxKind For(TextSpan opener)
    {
        Optional(DecreasingKeyword);
        ExpectAs(NameToken, NameExpression);
        ExpectOperator(ColonEqualsToken, EqualsToken, "the start of a range");
        Binary();
        Expect(DotDotDotToken);
        LoopTail(ForKeyword, opener);
        return ForStatement;
    }

    private void LoopTail(ZenoSyntaxKind keyword, TextSpan opener)
    {
        Binary();
        Expect(DoKeyword);
        Block();
        End(keyword, opener);
    }

    private ZenoSyntaxKind RepeatUntil(TextSpan opener)
    {
        Block();
        ExpectClosing(UntilKeyword, opener);
        return Value(RepeatStatement, isPresent: true);
    }

    private ZenoSyntaxKind Try(TextSpan opener)
    {
        Block();
        ExpectClosing(CatchKeyword, opener);
        Block();
        End(TryKeyword, opener);
        return TryStatement;
    }

    private ZenoSyntaxKind Goto()
    {
        var isParenthesized = Optional(OpenParenToken);
        Expect(NameToken);
        if (isParenthesized)
            Expect(CloseParenToken);
        else
            Absent();
        return GotoStatement;
    }

    private ZenoSyntaxKind Jump()
    {
        Clause(OnKeyword, OnClause, () => Binary());
        return JumpStatement;
    }

    private ZenoSyntaxKind Value(ZenoSyntaxKind statement, bool isPresent)
    {
        if (isPresent)
            Binary();
        else
            Absent();
        return statement;
    }

    private ZenoSyntaxKind Labeled()
    {
        Bump();
        Bump();
        using (Nest(Nesting.Statements))
        {
            if (!At(StatementStart))
                ReportExpected("a statement");
            Descend(Statement);
        }

        return LabeledStatement;
    }

    private ZenoSyntaxKind Call()
    {
        Bump();
        if (At(OpenParenToken))
            Arguments();
        else
            Absent();
        return CallStatement;
    }

    private ZenoSyntaxKind AssignmentOrStep()
    {
        var isStep = At(IncKeyword) || At(DecrKeyword);
        Place();
        if (isStep && !At(ColonEqualsToken))
            return StepStatement;
        ExpectOperator(ColonEqualsToken, EqualsToken, "an assignment");
        return Value(AssignmentStatement, isPresent: true);
    }
}

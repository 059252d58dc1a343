using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed partial class ZenoParser
{
    private static Tokens StatementStart => StatementKeywords | PlaceStart;

    protected override void LoneStatement()
    {
        _inFunction = null;
        Statement();
    }

    private void Block(Nesting nesting = Nesting.Blocks)
    {
        var marker = Start();
        using (Nest(nesting))
        {
            Repeat(() => At(DeclarationStart) || AtForeignDeclaration, Declaration, ListRule.Declarations);
            Repeat(SeekStatement, Statement, ListRule.Statements);
        }

        Complete(marker, ZenoSyntaxKind.Block);
    }

    // A routine after statements shows that an `end` is missing, so it ends the block.
    private bool SeekStatement()
    {
        while (At(new Tokens(VarKeyword, ConstKeyword, LabelKeyword)))
        {
            ReportStructural(CurrentSpan, SyntaxMessages.MisplacedDeclaration("a block's declarations come before its first statement"));
            SkipLine(BlockEnd);
        }

        return SeekItem(StatementStart, BlockEnd | new Tokens(ProgramKeyword, ProcedureKeyword, FunctionKeyword), "a statement");
    }

    private void Statement()
    {
        var marker = Start();

        // Each of these rules reads the parts of a statement, and returns its kind.
        var kind = Current switch
        {
            IfKeyword => If(),
            WhileKeyword => While(),
            RepeatKeyword => RepeatUntil(),
            ForKeyword => For(),
            TryKeyword => Try(),
            GotoKeyword => Goto(),
            ExitKeyword or ContinueKeyword => Jump(),
            AssertKeyword => Assert(),
            ReturnKeyword => Return(),
            NameToken when Peek() == ColonToken => Labeled(),
            NameToken when Peek() is not (ColonEqualsToken or OpenBracketToken or EqualsToken) => Call(),
            _ => AssignmentOrStep(),
        };
        Complete(marker, kind);
    }

    private ZenoSyntaxKind If()
    {
        var opener = CurrentSpan;
        var list = Start();
        do
        {
            var clause = Start();
            Bump();
            Expression();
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

    private ZenoSyntaxKind While()
    {
        var opener = CurrentSpan;
        Bump();
        LoopTail(WhileKeyword, opener);
        return WhileStatement;
    }

    private ZenoSyntaxKind For()
    {
        var opener = CurrentSpan;
        Bump();
        Optional(DecreasingKeyword);
        ExpectAs(NameToken, NameExpression);
        ExpectOperator(ColonEqualsToken, EqualsToken, "the start of a range");
        Expression();
        Expect(DotDotDotToken);
        LoopTail(ForKeyword, opener);
        return ForStatement;
    }

    private void LoopTail(ZenoSyntaxKind keyword, TextSpan opener)
    {
        Expression();
        Expect(DoKeyword);
        Block();
        End(keyword, opener);
    }

    private ZenoSyntaxKind RepeatUntil()
    {
        var opener = CurrentSpan;
        Bump();
        Block();
        ExpectClosing(UntilKeyword, opener);
        Expression();
        return RepeatStatement;
    }

    private ZenoSyntaxKind Try()
    {
        var opener = CurrentSpan;
        Bump();
        Block();
        ExpectClosing(CatchKeyword, opener);
        Block();
        End(TryKeyword, opener);
        return TryStatement;
    }

    private ZenoSyntaxKind Goto()
    {
        Bump();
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
        Bump();
        Clause(OnKeyword, OnClause, Expression);
        return JumpStatement;
    }

    private ZenoSyntaxKind Assert()
    {
        Bump();
        Expression();
        return AssertStatement;
    }

    private ZenoSyntaxKind Return()
    {
        Bump();
        if (_inFunction ?? (At(ExpressionStart) && !StartsLine))
            Expression();
        else
            Absent();
        return ReturnStatement;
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
        Expression();
        return AssignmentStatement;
    }
}

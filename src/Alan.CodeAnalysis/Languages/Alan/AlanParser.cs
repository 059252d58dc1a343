using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Alan.AlanSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Alan.AlanSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Alan;

internal sealed class AlanParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<AlanSyntaxKind>(AlanGrammar.Instance, text, reusable, cancellationToken)
{
    private static readonly Tokens Scalars = new(IntKeyword, ByteKeyword);
    private static readonly Tokens Literals = new(IntegerToken, CharacterToken, StringToken, TrueKeyword, FalseKeyword);
    private static readonly Tokens ExpressionStart =
        Literals | new Tokens(NameToken, OpenParenToken, PlusToken, MinusToken, BangToken);
    private static readonly Tokens StatementStart =
        new(NameToken, StringToken, SemicolonToken, OpenBraceToken, IfKeyword, WhileKeyword, ReturnKeyword);

    /// <summary>
    /// Whether the expression being read is the condition of a statement, where <c>=</c> is surely meant as <c>==</c>.
    /// </summary>
    private bool _inCondition;

    protected override Tokens Anchors =>
        new(OpenBraceToken, CloseBraceToken, SemicolonToken, IfKeyword, ElseKeyword, WhileKeyword, ReturnKeyword);

    protected override AlanSyntaxKind BinaryExpression => AlanSyntaxKind.BinaryExpression;

    protected override AlanSyntaxKind CompilationUnit()
    {
        Function();
        return AlanSyntaxKind.CompilationUnit;
    }

    public static int InfixPrecedence(AlanSyntaxKind kind) => kind switch
    {
        BarToken => Precedence.Or,
        AmpersandToken => Precedence.And,
        EqualsEqualsToken or BangEqualsToken => Precedence.Comparison,
        LessToken or GreaterToken or LessEqualsToken or GreaterEqualsToken => Precedence.Comparison,
        PlusToken or MinusToken => Precedence.Sum,
        StarToken or SlashToken or PercentToken => Precedence.Product,
        _ => Precedence.None,
    };

    protected override int PrecedenceOf(AlanSyntaxKind kind) => kind switch
    {
        EqualsToken when _inCondition => Precedence.Comparison,
        _ => InfixPrecedence(kind),
    };

    protected override void LoneStatement() => Statement();

    protected override void InfixOperator() =>
        ExpectOperator(At(EqualsToken) ? EqualsEqualsToken : Current, EqualsToken, "a comparison");

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case BangToken:
                Prefix(UnaryExpression, Math.Max(minimum, Precedence.Comparison));
                break;
            case PlusToken or MinusToken:
                Prefix(UnaryExpression, Precedence.Prefix);
                break;
            case OpenParenToken:
                Bracketed(OpenParenToken, CloseParenToken);
                Complete(marker, ParenthesizedExpression);
                break;
            case NameToken when Peek() == OpenParenToken:
                Call();
                break;
            case NameToken:
                BumpAs(NameExpression);
                if (At(OpenBracketToken))
                {
                    Bracketed(OpenBracketToken, CloseBracketToken);
                    Complete(marker, IndexExpression);
                }

                break;
            case IntegerToken or CharacterToken or StringToken or TrueKeyword or FalseKeyword:
                BumpAs(LiteralExpression);
                break;
            default:
                MissingNode("an expression", NameToken, NameExpression);
                break;
        }
    }

    private void Function()
    {
        var marker = Start();
        Expect(NameToken);
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Scalars | NameToken, Parameter);
        Expect(ColonToken);
        ExpectOneOf(Scalars | ProcKeyword, IntKeyword, "`int`, `byte` or `proc`");
        using (Nest(Nesting.Routines))
            Repeat(SeekDeclaration, Declaration, ListRule.Declarations);
        Block();
        Complete(marker, AlanSyntaxKind.Function);
    }

    private bool SeekDeclaration()
    {
        var ends = new Tokens(OpenBraceToken, CloseBraceToken, IfKeyword, WhileKeyword, ReturnKeyword);
        if (!SeekItem(Scalars | NameToken, ends, "a declaration or `{`"))
            return false;

        // Statements that follow the declarations show that the body's brace is missing.
        return !AtAssignmentOrCall();
    }

    private bool AtAssignmentOrCall() => At(NameToken) && Peek() switch
    {
        EqualsToken or OpenBracketToken => true,
        OpenParenToken => !AtHeader(),
        _ => false,
    };

    // Tells `f (` of a header from that of a call, even if the first parameter is written wrongly.
    private bool AtHeader()
    {
        const int LastLookedAt = 5;
        var signsOfParameter = Scalars | ColonToken | ReferenceKeyword;
        for (var distance = 2; distance <= LastLookedAt; distance++)
        {
            if (signsOfParameter.Contains(Peek(distance)))
                return true;
            if (Peek(distance) == CloseParenToken)
                return Peek(distance + 1) != SemicolonToken;
        }

        return false;
    }

    private void Declaration()
    {
        if (At(NameToken) && Peek() is OpenParenToken or CloseParenToken)
        {
            Function();
            return;
        }

        var marker = Start();
        NameAndType(isParameter: false);
        Expect(SemicolonToken);
        Complete(marker, Variable);
    }

    private void Parameter()
    {
        var marker = Start();
        NameAndType(isParameter: true);
        Complete(marker, AlanSyntaxKind.Parameter);
    }

    private void NameAndType(bool isParameter)
    {
        if (At(Scalars) && Peek() == NameToken)
            SkipTypeBeforeName((type, name) => $"{name} : {type}", "name : type");
        Expect(NameToken);
        Expect(ColonToken);
        if (isParameter)
            Optional(ReferenceKeyword);
        ExpectOneOf(Scalars, IntKeyword, "`int` or `byte`");
        Clause(OpenBracketToken, Dimension, () =>
        {
            if (isParameter)
                Absent();
            else
                Expect(IntegerToken);
            Expect(CloseBracketToken);
        });
    }

    private void Block()
    {
        var marker = Start();
        var open = CurrentSpan;
        Expect(OpenBraceToken);
        using (Nest(Nesting.Blocks))
            Repeat(SeekStatement, Statement, ListRule.Statements);
        ExpectClosing(CloseBraceToken, open);
        Complete(marker, AlanSyntaxKind.Block);
    }

    private bool SeekStatement()
    {
        while (At(Scalars) || (At(NameToken) && Peek() == ColonToken))
        {
            Report(CurrentSpan, SyntaxMessages.MisplacedDeclaration("declarations come before the `{` of their function"));
            SkipLine(new(SemicolonToken, CloseBraceToken));
        }

        return SeekItem(StatementStart, CloseBraceToken, "a statement");
    }

    private void Statement()
    {
        var marker = Start();
        switch (Current)
        {
            case OpenBraceToken:
                Block();
                break;
            case IfKeyword:
                If();
                break;
            case WhileKeyword:
                Guarded();
                Complete(marker, WhileStatement);
                break;
            case ReturnKeyword:
                Bump();
                if (At(ExpressionStart))
                    Expression();
                else
                    Absent();
                Expect(SemicolonToken);
                Complete(marker, ReturnStatement);
                break;
            case NameToken when Peek() == OpenParenToken:
                Call();
                Expect(SemicolonToken);
                Complete(marker, CallStatement);
                break;
            case NameToken or StringToken:
                Operand(Precedence.Prefix);
                ExpectOperator(EqualsToken, EqualsEqualsToken, "an assignment");
                Expression();
                Expect(SemicolonToken);
                Complete(marker, AssignmentStatement);
                break;
            case SemicolonToken:
                BumpAs(EmptyStatement);
                break;
            default:
                MissingNode("a statement", SemicolonToken, EmptyStatement);
                break;
        }
    }

    private void If()
    {
        var marker = Start();
        Guarded();
        Clause(ElseKeyword, ElseClause, () =>
        {
            using (At(IfKeyword) ? Link() : Nest(Nesting.Statements))
                Descend(Statement);
        });
        Complete(marker, IfStatement);
    }

    // A keyword, a condition in parentheses, and a statement.
    private void Guarded()
    {
        Bump();
        _inCondition = true;
        Bracketed(OpenParenToken, CloseParenToken);
        _inCondition = false;
        using (Nest(Nesting.Statements))
            Descend(Statement);
    }

    private void Call()
    {
        var marker = Start();
        Bump();
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, ExpressionStart, Expression);
        Complete(marker, CallExpression);
    }
}

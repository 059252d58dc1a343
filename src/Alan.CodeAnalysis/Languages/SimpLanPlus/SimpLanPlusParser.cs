using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.SimpLanPlus.SimpLanPlusSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.SimpLanPlus.SimpLanPlusSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed class SimpLanPlusParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<SimpLanPlusSyntaxKind>(SimpLanPlusGrammar.Instance, text, reusable, cancellationToken)
{
    private static readonly Tokens Types = new(IntKeyword, BoolKeyword, VoidKeyword);
    private static readonly Tokens StatementStart = new(NameToken, IfKeyword);
    private static readonly Tokens ExpressionStart =
        StatementStart | new Tokens(IntegerToken, TrueKeyword, FalseKeyword, BangToken, OpenParenToken, MinusToken);

    /// <summary>Whether the expression being read is a condition, where <c>=</c> is surely meant as <c>==</c>.</summary>
    private bool _inCondition;

    /// <summary>
    /// What a branch must end in. The first branch of an <c>if</c> in a statement's place decides for itself and for the
    /// second.
    /// </summary>
    private enum Ending
    {
        Statement,
        Value,
        Either,
    }

    protected override Tokens Anchors =>
        Types | new Tokens(OpenBraceToken, CloseBraceToken, SemicolonToken, IfKeyword, ElseKeyword);

    protected override bool ReportsAtLineEnd => false;

    protected override SimpLanPlusSyntaxKind BinaryExpression => SimpLanPlusSyntaxKind.BinaryExpression;

    protected override bool ComparisonsChain => true;

    protected override int ItemContext => _inCondition ? 1 : 0;

    protected override SimpLanPlusSyntaxKind CompilationUnit()
    {
        if (At(OpenBraceToken))
            GiveUp(CurrentSpan, SimpLanPlusMessages.EarlierEdition());

        if (AtBody())
        {
            if (At(NameToken) && Peek() == EqualsToken)
                ReportExpected("a declaration");
            Body();
        }
        else
        {
            LoneExpression();
        }

        return SimpLanPlusSyntaxKind.CompilationUnit;
    }

    // `&&` and `||` bind alike.
    public static int InfixPrecedence(SimpLanPlusSyntaxKind kind) => kind switch
    {
        AmpersandAmpersandToken or BarBarToken => Precedence.Lowest,
        LessToken or LessEqualsToken or GreaterToken or GreaterEqualsToken or EqualsEqualsToken => Precedence.Comparison,
        PlusToken or MinusToken => Precedence.Sum,
        StarToken or SlashToken => Precedence.Product,
        _ => Precedence.None,
    };

    protected override int PrecedenceOf(SimpLanPlusSyntaxKind kind) => kind switch
    {
        EqualsToken when _inCondition => Precedence.Comparison,
        BangToken when Peek() == EqualsToken => Precedence.Comparison,
        _ => InfixPrecedence(kind),
    };

    protected override void LoneStatement() => Statement(mayBeValue: true);

    protected override void InfixOperator()
    {
        if (At(BangToken))
        {
            Report(CurrentSpan, SimpLanPlusMessages.NoSuchOperator("`!=`", "!(a == b)"));
            Skip();
        }

        ExpectOperator(At(EqualsToken) ? EqualsEqualsToken : Current, EqualsToken, "a comparison");
    }

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case BangToken:
                Prefix(NotExpression, Precedence.Prefix);
                break;
            case OpenParenToken:
                Bracketed(OpenParenToken, CloseParenToken);
                Complete(marker, ParenthesizedExpression);
                break;
            case IfKeyword:
                If(Ending.Value);
                break;
            case NameToken when Peek() == OpenParenToken:
                Bump();
                Bracketed(OpenParenToken, CommaToken, CloseParenToken, ExpressionStart, Expression);
                Complete(marker, CallExpression);
                break;
            case NameToken or IntegerToken or TrueKeyword or FalseKeyword:
                BumpAs(At(NameToken) ? NameExpression : LiteralExpression);
                break;
            default:
                if (At(MinusToken))
                    Report(CurrentSpan, SimpLanPlusMessages.NoSuchOperator("unary minus", "0 - x"));
                MissingNode("an expression", NameToken, NameExpression);
                break;
        }
    }

    private bool AtBody() => At(Types) || (At(NameToken) && Peek() is SemicolonToken or NameToken or EqualsToken);

    // A program with no declaration is one expression. Its body has no declarations, and that as its one statement.
    private void LoneExpression()
    {
        var body = Start();
        EmptyList();
        var statements = Start();
        Expression();
        Complete(statements, FinalExpression);
        CompleteList(statements);
        Complete(body, SimpLanPlusSyntaxKind.Body);
    }

    private void Body()
    {
        var marker = Start();
        using (Nest(Nesting.Routines))
            Repeat(AtDeclaration, Declaration, ListRule.Declarations);
        Statements(mayHaveValue: true);
        Complete(marker, SimpLanPlusSyntaxKind.Body);
    }

    private bool AtDeclaration()
    {
        if (!At(NameToken))
            return At(Types);

        // `x;` has lost its type, and `float x;` and `float f(` have a wrong one.
        return Peek() == SemicolonToken || (Peek() == NameToken && Peek(2) is SemicolonToken or OpenParenToken);
    }

    private void Declaration()
    {
        var marker = Start();
        TypeAndName();
        if (!At(OpenParenToken))
        {
            Expect(SemicolonToken);
            Complete(marker, Variable);
            return;
        }

        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Types | NameToken, Parameter);
        var opener = CurrentSpan;
        Expect(OpenBraceToken);
        Body();
        ExpectClosing(CloseBraceToken, opener);
        Complete(marker, Function);
    }

    private void Parameter()
    {
        var marker = Start();
        TypeAndName();
        Complete(marker, SimpLanPlusSyntaxKind.Parameter);
    }

    private void TypeAndName()
    {
        ExpectOneOf(Types, IntKeyword, "`int`, `bool` or `void`");
        Expect(NameToken);
    }

    // Returns whether they ended in a value.
    private bool Statements(bool mayHaveValue)
    {
        var start = Start();
        var hasValue = false;
        bool HasMore()
        {
            var hasItems = Start() != start;
            hasValue = hasItems && Completed == FinalExpression;
            return !hasValue && SeekStatement(mayHaveValue);
        }

        Repeat(HasMore, () => Statement(mayHaveValue), mayHaveValue ? ListRule.StatementsOrValue : ListRule.Statements);
        return hasValue;
    }

    private bool SeekStatement(bool mayHaveValue)
    {
        while (At(Types))
        {
            const string Rule = "declarations come first in a program or function, and never in a branch";
            ReportStructural(CurrentSpan, SyntaxMessages.MisplacedDeclaration(Rule));
            SkipLine(CloseBraceToken);
        }

        return SeekItem(mayHaveValue ? ExpressionStart : StatementStart, CloseBraceToken, "a statement");
    }

    private void Statement(bool mayBeValue)
    {
        var marker = Start();
        if (AtAssignment(mayBeValue))
        {
            BumpAs(NameExpression);
            Expect(EqualsToken);
            Expression();
            Expect(SemicolonToken);
            Complete(marker, AssignmentStatement);
            return;
        }

        if (At(IfKeyword))
            If(mayBeValue ? Ending.Either : Ending.Statement);
        else
            Operand(Precedence.Prefix);

        // A call that another statement follows has lost its `;`, and is no value.
        if (Completed == CallExpression && (!mayBeValue || At(StatementStart | SemicolonToken)))
        {
            Expect(SemicolonToken);
            Complete(marker, CallStatement);
        }
        else if (Completed != IfStatement)
        {
            RestOfExpression(marker);
            Complete(marker, FinalExpression);
        }
    }

    // Where no value may stand, a name that is not called can only be assigned to.
    private bool AtAssignment(bool mayBeValue) => At(NameToken) && (mayBeValue ? Peek() == EqualsToken : Peek() != OpenParenToken);

    private void If(Ending ending)
    {
        var marker = Start();
        var wasInCondition = _inCondition;
        Bump();
        _inCondition = true;
        Bracketed(OpenParenToken, CloseParenToken);
        _inCondition = false;

        var firstHasValue = Branch(ending);
        var hasValue = ending == Ending.Either ? firstHasValue : ending == Ending.Value;
        if (hasValue || At(ElseKeyword))
        {
            var clause = Start();
            Expect(ElseKeyword);
            Branch(hasValue ? Ending.Value : Ending.Statement);
            Complete(clause, ElseClause);
        }
        else
        {
            Absent();
        }

        _inCondition = wasInCondition;
        Complete(marker, hasValue ? IfExpression : IfStatement);
    }

    // Returns whether it ended in a value.
    private bool Branch(Ending ending)
    {
        var marker = Start();
        var opener = CurrentSpan;
        Expect(OpenBraceToken);
        if (At(CloseBraceToken))
            ReportExpected(ending == Ending.Value ? "an expression" : "a statement");

        bool hasValue;
        using (Nest(Nesting.Blocks))
            hasValue = Statements(mayHaveValue: ending != Ending.Statement);
        if (ending == Ending.Value && !hasValue)
            ReportExpected("the expression that gives this branch its value");
        ExpectClosing(CloseBraceToken, opener);
        Complete(marker, SimpLanPlusSyntaxKind.Branch);
        return hasValue;
    }
}

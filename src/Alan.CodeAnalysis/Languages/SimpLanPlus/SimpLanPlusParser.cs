using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.SimpLanPlus.SimpLanPlusSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.SimpLanPlus.SimpLanPlusSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed class SimpLanPlusParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<SimpLanPlusSyntaxKind>(SimpLanPlusGrammar.Instance, text, reusable, cancellationToken)
{
    private const int Comparison = 2, Prefixed = 5;
    private const int DeclarationList = 1, StatementList = 2, StatementsOrValueList = 3;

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

    protected override int ComparisonPrecedence => 0;

    protected override int ItemContext => _inCondition ? 1 : 0;

    protected override SimpLanPlusSyntaxKind CompilationUnit()
    {
        if (At(Types) || At(NameToken) && Peek() is SemicolonToken or NameToken or EqualsToken)
        {
            if (At(NameToken) && Peek() == EqualsToken)
                ReportExpected("a declaration");
            Body();
        }
        else
        {
            // A program with no declaration is one expression.
            var marker = Start();
            CompleteList(marker);
            Binary();
            Complete(marker + 1, FinalExpression);
            CompleteList(marker + 1);
            Complete(marker, SimpLanPlusSyntaxKind.Body);
        }

        return SimpLanPlusSyntaxKind.CompilationUnit;
    }

    protected override int PrecedenceOf(SimpLanPlusSyntaxKind kind) => kind switch
    {
        AmpersandAmpersandToken or BarBarToken => 1,
        LessToken or LessEqualsToken or GreaterToken or GreaterEqualsToken or EqualsEqualsToken => Comparison,
        EqualsToken when _inCondition => Comparison,
        BangToken when Peek() == EqualsToken => Comparison,
        PlusToken or MinusToken => 3,
        StarToken or SlashToken => 4,
        _ => 0,
    };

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
                Prefix(NotExpression, Prefixed);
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
                Bracketed(OpenParenToken, CommaToken, CloseParenToken, ExpressionStart, () => Binary());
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

    private void Body()
    {
        var marker = Start();
        using (Nest(Nesting.Routines))
            Repeat(
                () => At(Types)
                    || At(NameToken)
                        && (Peek() == NameToken && Peek(2) is SemicolonToken or OpenParenToken || Peek() == SemicolonToken),
                Declaration,
                DeclarationList);
        Statements(mayHaveValue: true);
        Complete(marker, SimpLanPlusSyntaxKind.Body);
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

        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Types | NameToken, () =>
        {
            TypeAndName();
            Complete(Start() - 2, Parameter);
        });
        var opener = CurrentSpan;
        Expect(OpenBraceToken);
        Body();
        ExpectClosing(CloseBraceToken, opener);
        Complete(marker, Function);
    }

    private void TypeAndName()
    {
        ExpectOneOf(Types, IntKeyword, "`int`, `bool` or `void`");
        Expect(NameToken);
    }

    // Returns whether they ended in a value.
    private bool Statements(bool mayHaveValue)
    {
        var first = Start();
        bool HasValue() => Start() > first && Completed == FinalExpression;
        var hasValue = false;
        Repeat(
            () => !(hasValue = HasValue()) && SeekStatement(mayHaveValue),
            () => Statement(mayHaveValue),
            mayHaveValue ? StatementsOrValueList : StatementList);
        return hasValue;
    }

    private bool SeekStatement(bool mayHaveValue)
    {
        while (At(Types))
        {
            ReportStructural(
                CurrentSpan,
                SyntaxMessages.MisplacedDeclaration("declarations come first in a program or function, and never in a branch"));
            SkipLine(CloseBraceToken);
        }

        return SeekItem(mayHaveValue ? ExpressionStart : StatementStart, CloseBraceToken, "a statement");
    }

    private void Statement(bool mayBeValue)
    {
        var marker = Start();
        if (At(NameToken) && Peek() != OpenParenToken && (Peek() == EqualsToken || !mayBeValue))
        {
            BumpAs(NameExpression);
            Expect(EqualsToken);
            Binary();
            Expect(SemicolonToken);
            Complete(marker, AssignmentStatement);
            return;
        }

        if (At(IfKeyword))
            If(mayBeValue ? Ending.Either : Ending.Statement);
        else
            Operand(Prefixed);

        if (Completed == CallExpression && (!mayBeValue || At(StatementStart | SemicolonToken)))
        {
            Expect(SemicolonToken);
            Complete(marker, CallStatement);
        }
        else if (Completed != IfStatement)
        {
            BinaryRest(marker);
            Complete(marker, FinalExpression);
        }
    }

    private void If(Ending ending)
    {
        var (marker, wasInCondition) = (Start(), _inCondition);
        Bump();
        _inCondition = true;
        Bracketed(OpenParenToken, CloseParenToken);
        _inCondition = false;
        var hasValue = Branch(ending) && ending == Ending.Either || ending == Ending.Value;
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

    private bool Branch(Ending ending)
    {
        var (marker, opener) = (Start(), CurrentSpan);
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

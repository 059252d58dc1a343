using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed partial class ZenoParser
{
    private const int Comparison = 3, Signed = 6;

    private static readonly Tokens Literals = new(IntegerToken, RealToken, CharacterToken, StringToken, TrueKeyword, FalseKeyword);
    private static readonly Tokens PlaceStart = new(NameToken, OpenParenToken, AtToken, IncKeyword, DecrKeyword);
    private static readonly Tokens ExpressionStart =
        Literals | PlaceStart | new Tokens(MinusToken, NotKeyword, AmpersandToken, OpenBracketToken);

    protected override ZenoSyntaxKind BinaryExpression => ZenoSyntaxKind.BinaryExpression;

    protected override int ComparisonPrecedence => Comparison;

    protected override int PrecedenceOf(ZenoSyntaxKind kind) => kind switch
    {
        OrKeyword => 1,
        AndKeyword => 2,
        EqualsToken or TildeEqualsToken or LessToken or LessEqualsToken or GreaterToken or GreaterEqualsToken => Comparison,
        PlusToken or MinusToken => 4,
        StarToken or SlashToken or DivKeyword or ModKeyword => 5,
        _ => 0,
    };

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case NotKeyword:
                if (minimum > Comparison)
                    Report(CurrentSpan, ZenoMessages.MisplacedNot());
                Prefix(UnaryExpression, Math.Max(minimum, Comparison));
                break;
            case MinusToken:
                Prefix(UnaryExpression, Signed);
                break;
            case AmpersandToken:
                PlaceOperator();
                break;
            case OpenBracketToken:
                Bracketed(OpenBracketToken, CommaToken, CloseBracketToken, ExpressionStart, () => Binary(), mayBeEmpty: false);
                Complete(marker, ArrayExpression);
                break;
            case OpenParenToken:
                Bracketed(OpenParenToken, CloseParenToken);
                Complete(marker, ParenthesizedExpression);
                Indices(marker);
                break;
            case NameToken when Peek() == OpenParenToken:
                Bump();
                Arguments();
                Complete(marker, CallExpression);
                break;
            case var _ when At(Literals):
                BumpAs(LiteralExpression);
                break;
            default:
                Place("an expression");
                break;
        }
    }

    // A name here is never called, so a parenthesis after it starts the next statement.
    private void Place(string what = "a variable")
    {
        var marker = Start();
        switch (Current)
        {
            case IncKeyword or DecrKeyword:
                PlaceOperator();
                return;
            case AtToken:
                Prefix(UnaryExpression, Signed);
                return;
            case OpenParenToken:
                Bump();
                using (Nest(Nesting.Expressions))
                    Descend(() => Place());
                Expect(CloseParenToken);
                Complete(marker, ParenthesizedExpression);
                break;
            case NameToken:
                BumpAs(NameExpression);
                break;
            default:
                MissingNode(what, NameToken, NameExpression);
                break;
        }

        Indices(marker);
    }

    private void PlaceOperator()
    {
        Bump();
        using (Nest(Nesting.Expressions))
            Descend(() => Place());
        Complete(Start() - 2, UnaryExpression);
    }

    private void Indices(int marker)
    {
        for (; At(OpenBracketToken); Complete(marker, IndexExpression))
            Bracketed(OpenBracketToken, CommaToken, CloseBracketToken, Literals, () => Binary(), mayBeEmpty: false);
    }

    private void Arguments()
    {
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, ExpressionStart, () => Binary());
        Complete(Start() - 3, ArgumentList);
    }
}

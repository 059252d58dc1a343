using Alan.CodeAnalysis.Syntax;
using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed partial class ZenoParser
{
    private static readonly Tokens Literals = new(IntegerToken, RealToken, CharacterToken, StringToken, TrueKeyword, FalseKeyword);
    private static readonly Tokens PlaceStart = new(NameToken, OpenParenToken, AtToken, IncKeyword, DecrKeyword);
    private static readonly Tokens ExpressionStart =
        Literals | PlaceStart | new Tokens(MinusToken, NotKeyword, AmpersandToken, OpenBracketToken);

    protected override ZenoSyntaxKind BinaryExpression => ZenoSyntaxKind.BinaryExpression;

    public static int InfixPrecedence(ZenoSyntaxKind kind) => kind switch
    {
        OrKeyword => Precedence.Or,
        AndKeyword => Precedence.And,
        EqualsToken or TildeEqualsToken or LessToken or LessEqualsToken or GreaterToken or GreaterEqualsToken => Precedence.Comparison,
        PlusToken or MinusToken => Precedence.Sum,
        StarToken or SlashToken or DivKeyword or ModKeyword => Precedence.Product,
        _ => Precedence.None,
    };

    protected override int PrecedenceOf(ZenoSyntaxKind kind) => InfixPrecedence(kind);

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case NotKeyword:
                if (minimum > Precedence.Comparison)
                    Report(CurrentSpan, ZenoMessages.MisplacedNot());
                Prefix(UnaryExpression, Math.Max(minimum, Precedence.Comparison));
                break;
            case MinusToken:
                Prefix(UnaryExpression, Precedence.Prefix);
                break;
            case AmpersandToken:
                PlaceOperator();
                break;
            case OpenBracketToken:
                Bracketed(OpenBracketToken, CommaToken, CloseBracketToken, ExpressionStart, Expression, mayBeEmpty: false);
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
            case IntegerToken or RealToken or CharacterToken or StringToken or TrueKeyword or FalseKeyword:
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
                Prefix(UnaryExpression, Precedence.Prefix);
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
        var marker = Start();
        Bump();
        using (Nest(Nesting.Expressions))
            Descend(() => Place());
        Complete(marker, UnaryExpression);
    }

    private void Indices(Marker array)
    {
        while (At(OpenBracketToken))
        {
            Bracketed(OpenBracketToken, CommaToken, CloseBracketToken, Literals, Expression, mayBeEmpty: false);
            Complete(array, IndexExpression);
        }
    }

    private void Arguments()
    {
        var marker = Start();
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, ExpressionStart, Expression);
        Complete(marker, ArgumentList);
    }
}

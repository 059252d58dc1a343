using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Dana.DanaSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Dana.DanaSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Dana;

internal sealed partial class DanaParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<DanaSyntaxKind>(DanaGrammar.Instance, text, reusable, cancellationToken)
{
    private const int Comparison = 3, Signed = 6;
    private const int DeclarationList = 1, StatementList = 2;

    private static readonly Tokens Scalars = new(IntKeyword, ByteKeyword);
    private static readonly Tokens Literals = new(IntegerToken, CharacterToken, StringToken, TrueKeyword, FalseKeyword);
    private static readonly Tokens ExpressionStart =
        Literals | new Tokens(NameToken, OpenParenToken, PlusToken, MinusToken, BangToken, NotKeyword);
    private static readonly Tokens DeclarationStart = new(DefKeyword, DeclKeyword, VarKeyword);
    private static readonly Tokens StatementKeywords =
        new(SkipKeyword, ExitKeyword, ReturnKeyword, IfKeyword, LoopKeyword, BreakKeyword, ContinueKeyword);
    private static readonly Tokens StatementStart = StatementKeywords | NameToken | StringToken;

    protected override Tokens Anchors =>
        DeclarationStart | StatementKeywords | new Tokens(BeginKeyword, EndKeyword, ElifKeyword, ElseKeyword);

    protected override DanaSyntaxKind BinaryExpression => DanaSyntaxKind.BinaryExpression;

    protected override int ComparisonPrecedence => Comparison;

    protected override DanaSyntaxKind CompilationUnit()
    {
        Definition();
        return DanaSyntaxKind.CompilationUnit;
    }

    protected override int PrecedenceOf(DanaSyntaxKind kind) => kind switch
    {
        OrKeyword => 1,
        AndKeyword => 2,
        EqualsToken or LessGreaterToken or LessToken or GreaterToken or LessEqualsToken or GreaterEqualsToken => Comparison,
        PlusToken or MinusToken or BarToken => 4,
        StarToken or SlashToken or PercentToken or AmpersandToken => 5,
        _ => 0,
    };

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case NotKeyword:
                Prefix(UnaryExpression, Math.Max(minimum, Comparison));
                break;
            case PlusToken or MinusToken or BangToken:
                Prefix(UnaryExpression, Signed);
                break;
            case OpenParenToken:
                Bracketed(OpenParenToken, CloseParenToken);
                Complete(marker, ParenthesizedExpression);
                break;
            case NameToken when Peek() == OpenParenToken:
                Bump();
                Bracketed(OpenParenToken, CommaToken, CloseParenToken, ExpressionStart, () => Binary());
                Complete(marker, CallExpression);
                break;
            case NameToken or StringToken:
                BumpAs(At(NameToken) ? NameExpression : LiteralExpression);
                for (; At(OpenBracketToken); Complete(marker, IndexExpression))
                    Bracketed(OpenBracketToken, CloseBracketToken);
                break;
            case var _ when At(Literals):
                BumpAs(LiteralExpression);
                break;
            default:
                MissingNode("an expression", NameToken, NameExpression);
                break;
        }
    }

    private void Definition()
    {
        var (marker, guide) = (Start(), CurrentSpan);
        Expect(DefKeyword);
        Header();
        using (Nest(Nesting.Routines))
            Repeat(() => At(DeclarationStart) || At(Scalars) || At(NameToken) && Peek() == IsKeyword, Declaration, DeclarationList);
        Block(guide);
        Complete(marker, DanaSyntaxKind.Definition);
    }

    private void Declaration()
    {
        var marker = Start();
        switch (Current)
        {
            case DefKeyword:
                Definition();
                break;
            case DeclKeyword:
                Bump();
                Header();
                Complete(marker, ForwardDeclaration);
                break;
            default:
                if (At(Scalars) && Peek() == NameToken)
                    SkipTypeBeforeName((type, name) => $"var {name} is {type}", "var name is type");
                Expect(VarKeyword);
                Declarators();
                Expect(IsKeyword);
                Type();
                Complete(marker, VariableDeclaration);
                break;
        }
    }

    private void Header()
    {
        var marker = Start();
        Expect(NameToken);
        Clause(IsKeyword, ResultClause, Type);
        Clause(ColonToken, ParameterList, () => Separated(CommaToken, ParameterGroup));
        Complete(marker, DanaSyntaxKind.Header);
    }

    private void ParameterGroup()
    {
        var marker = Start();
        if (At(Scalars) && Peek() == NameToken)
            SkipTypeBeforeName((type, name) => $"{name} as {type}", "name as type");
        Declarators();
        ExpectOperator(AsKeyword, IsKeyword, "the type of a parameter");
        Optional(RefKeyword);
        Type();
        Complete(marker, DanaSyntaxKind.ParameterGroup);
    }

    private void Declarators()
    {
        var list = Start();
        do
        {
            ExpectAs(NameToken, Declarator);
            if (At(CommaToken) && Peek() == NameToken)
            {
                ReportExpected(
                    "another name, with no comma before it",
                    SuggestedFix.Replace(CurrentSpan, " ") with { Title = "remove the comma" });
                Skip();
            }
        }
        while (At(NameToken));
        CompleteList(list);
    }

    private void Type()
    {
        var marker = Start();
        ExpectOneOf(Scalars, IntKeyword, "`int` or `byte`");
        Repeat(() => At(OpenBracketToken), () =>
        {
            var dimension = Start();
            Bump();
            Optional(IntegerToken);
            Expect(CloseBracketToken);
            Complete(dimension, Dimension);
        });
        Complete(marker, DanaSyntaxKind.Type);
    }

    private void Statement()
    {
        var (marker, keyword) = (Start(), CurrentSpan);
        switch (Current)
        {
            case SkipKeyword or ExitKeyword:
                BumpAs(At(SkipKeyword) ? SkipStatement : ExitStatement);
                break;
            case ReturnKeyword:
                Bump();
                Expect(ColonToken);
                Binary();
                Complete(marker, ReturnStatement);
                break;
            case IfKeyword:
                If();
                break;
            case LoopKeyword:
                Bump();
                Optional(NameToken);
                Expect(ColonToken);
                Block(keyword);
                Complete(marker, LoopStatement);
                break;
            case BreakKeyword or ContinueKeyword:
                Bump();
                if (Optional(ColonToken))
                    Expect(NameToken);
                else
                    Absent();
                Complete(marker, JumpStatement);
                break;
            case NameToken when Peek() is not (ColonEqualsToken or OpenBracketToken or EqualsToken):
                Call();
                break;
            default:
                Operand(Signed);
                ExpectOperator(ColonEqualsToken, EqualsToken, "an assignment");
                Binary();
                Complete(marker, AssignmentStatement);
                break;
        }
    }

    private void Call()
    {
        var marker = Start();
        Bump();
        if (At(ColonToken) || At(Literals) && !StartsLine && Peek() != OpenBracketToken)
        {
            Expect(ColonToken);
            Separated(CommaToken, () => Binary());
        }
        else
        {
            Absent();
            CompleteList(Start());
        }

        if (At(OpenParenToken))
        {
            Report(CurrentSpan, DanaMessages.CallWithParentheses());
            SkipLine();
        }

        Complete(marker, CallStatement);
    }

    private void If()
    {
        var marker = Start();
        do
        {
            var (clause, keyword) = (Start(), CurrentSpan);
            if (At(ElseKeyword) && TextSpan.FromBounds(keyword.Start, PeekSpan(1).End) is var both)
            {
                Report(
                    both,
                    SyntaxMessages.WrongOperator("else if", "elif", "a further condition"),
                    SuggestedFix.Replace(both, "elif"));
                Skip();
            }

            Bump();
            Binary();
            Expect(ColonToken);
            Block(keyword);
            Complete(clause, DanaSyntaxKind.Clause);
        }
        while (At(ElifKeyword) || At(ElseKeyword) && Peek() == IfKeyword && !Text.HasLineBreak(CurrentSpan.End, PeekSpan(1).Start));
        CompleteList(marker);

        var otherwise = CurrentSpan;
        Clause(ElseKeyword, ElseClause, () =>
        {
            Expect(ColonToken);
            Block(otherwise);
        });
        Complete(marker, IfStatement);
    }
}

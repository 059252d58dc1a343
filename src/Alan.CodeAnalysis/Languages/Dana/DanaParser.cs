using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Dana.DanaSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Dana.DanaSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Dana;

internal sealed partial class DanaParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<DanaSyntaxKind>(DanaGrammar.Instance, text, reusable, cancellationToken)
{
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

    protected override DanaSyntaxKind CompilationUnit()
    {
        Definition();
        return DanaSyntaxKind.CompilationUnit;
    }

    public static int InfixPrecedence(DanaSyntaxKind kind) => kind switch
    {
        OrKeyword => Precedence.Or,
        AndKeyword => Precedence.And,
        EqualsToken or LessGreaterToken or LessToken or GreaterToken or LessEqualsToken or GreaterEqualsToken => Precedence.Comparison,
        PlusToken or MinusToken or BarToken => Precedence.Sum,
        StarToken or SlashToken or PercentToken or AmpersandToken => Precedence.Product,
        _ => Precedence.None,
    };

    protected override int PrecedenceOf(DanaSyntaxKind kind) => InfixPrecedence(kind);

    protected override void LoneStatement() => Statement();

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case NotKeyword:
                Prefix(UnaryExpression, Math.Max(minimum, Precedence.Comparison));
                break;
            case PlusToken or MinusToken or BangToken:
                Prefix(UnaryExpression, Precedence.Prefix);
                break;
            case OpenParenToken:
                Bracketed(OpenParenToken, CloseParenToken);
                Complete(marker, ParenthesizedExpression);
                break;
            case NameToken when Peek() == OpenParenToken:
                Bump();
                Bracketed(OpenParenToken, CommaToken, CloseParenToken, ExpressionStart, Expression);
                Complete(marker, CallExpression);
                break;
            case NameToken or StringToken:
                BumpAs(At(NameToken) ? NameExpression : LiteralExpression);
                while (At(OpenBracketToken))
                {
                    Bracketed(OpenBracketToken, CloseBracketToken);
                    Complete(marker, IndexExpression);
                }

                break;
            case IntegerToken or CharacterToken or TrueKeyword or FalseKeyword:
                BumpAs(LiteralExpression);
                break;
            default:
                MissingNode("an expression", NameToken, NameExpression);
                break;
        }
    }

    private void Definition()
    {
        var marker = Start();
        var guide = CurrentSpan;
        Expect(DefKeyword);
        var name = CurrentSpan;
        Header();
        using (Nest(Nesting.Routines))
            Repeat(AtDeclaration, Declaration, ListRule.Declarations);
        CheckBodyIsLeft(guide, name);
        Block(guide);
        Complete(marker, DanaSyntaxKind.Definition);
    }

    // `int x` and `x is int` are wrong, but surely meant as declarations.
    private bool AtDeclaration() => At(DeclarationStart | Scalars) || (At(NameToken) && Peek() == IsKeyword);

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
                var removal = SuggestedFix.Replace(CurrentSpan, " ") with { Title = "remove the comma" };
                ReportExpected("a space between two names", removal);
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
        Repeat(() => At(OpenBracketToken), Dimension);
        Complete(marker, DanaSyntaxKind.Type);
    }

    private void Dimension()
    {
        var marker = Start();
        Bump();
        Optional(IntegerToken);
        Expect(CloseBracketToken);
        Complete(marker, DanaSyntaxKind.Dimension);
    }

    private void Statement()
    {
        var marker = Start();
        var keyword = CurrentSpan;
        switch (Current)
        {
            case SkipKeyword or ExitKeyword:
                BumpAs(At(SkipKeyword) ? SkipStatement : ExitStatement);
                break;
            case ReturnKeyword:
                Bump();
                Expect(ColonToken);
                Expression();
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
                Operand(Precedence.Prefix);
                ExpectOperator(ColonEqualsToken, EqualsToken, "an assignment");
                Expression();
                Complete(marker, AssignmentStatement);
                break;
        }
    }

    private void Call()
    {
        var marker = Start();
        Bump();
        if (At(ColonToken) || AtArgumentWithoutColon())
        {
            Expect(ColonToken);
            Separated(CommaToken, Expression);
        }
        else
        {
            Absent();
            EmptyList();
        }

        if (At(OpenParenToken))
        {
            Report(CurrentSpan, DanaMessages.CallWithParentheses());
            SkipLine();
        }

        Complete(marker, CallStatement);
    }

    // An indexed string starts an assignment.
    private bool AtArgumentWithoutColon() => At(Literals) && !StartsLine && Peek() != OpenBracketToken;

    private void If()
    {
        var marker = Start();
        do
            GuardedClause();
        while (At(ElifKeyword) || AtElseIf());
        CompleteList(marker);

        var guide = CurrentSpan;
        Clause(ElseKeyword, ElseClause, () =>
        {
            Expect(ColonToken);
            Block(guide);
        });
        Complete(marker, IfStatement);
    }

    private bool AtElseIf() => At(ElseKeyword) && Peek() == IfKeyword && !EndsLine();

    private void GuardedClause()
    {
        var marker = Start();
        var guide = CurrentSpan;
        if (At(ElseKeyword))
        {
            var elseIf = SpanWithNext();
            Report(elseIf, SyntaxMessages.WrongOperator("else if", "elif", "a further condition"), SuggestedFix.Replace(elseIf, "elif"));
            Skip();
        }

        Bump();
        Expression();
        Expect(ColonToken);
        Block(guide);
        Complete(marker, DanaSyntaxKind.Clause);
    }
}

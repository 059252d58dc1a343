using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed partial class CimpleParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<CimpleSyntaxKind>(CimpleGrammar.Instance, text, reusable, cancellationToken)
{
    private const int Comparison = 3, Sum = 4, Product = 5;
    private const int DeclarationList = 1, SubprogramList = 2, StepList = 3;

    private static readonly Tokens Modes = new(InKeyword, InoutKeyword);
    private static readonly Tokens SubprogramStart = new(FunctionKeyword, ProcedureKeyword);
    private static readonly Tokens StatementKeywords =
        new(IfKeyword, WhileKeyword, SwitchcaseKeyword, ForcaseKeyword, IncaseKeyword, CallKeyword, ReturnKeyword, InputKeyword,
            PrintKeyword);

    protected override Tokens Anchors =>
        StatementKeywords | SubprogramStart | new Tokens(OpenBraceToken, CloseBraceToken, SemicolonToken, DeclareKeyword,
            ElseKeyword, CaseKeyword, DefaultKeyword, DotToken);

    protected override bool ReportsAtLineEnd => false;

    protected override CimpleSyntaxKind BinaryExpression => CimpleSyntaxKind.BinaryExpression;

    protected override int ComparisonPrecedence => Comparison;

    protected override CimpleSyntaxKind CompilationUnit()
    {
        Expect(ProgramKeyword);
        Expect(NameToken);
        Block();
        ExpectLast(DotToken);
        return CimpleSyntaxKind.CompilationUnit;
    }

    protected override int PrecedenceOf(CimpleSyntaxKind kind) => kind switch
    {
        OrKeyword => 1,
        AndKeyword => 2,
        EqualsToken or LessGreaterToken or LessToken or LessEqualsToken or GreaterToken or GreaterEqualsToken => Comparison,
        PlusToken or MinusToken => Sum,
        StarToken or SlashToken => Product,
        _ => 0,
    };

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case PlusToken or MinusToken:
                if (minimum > Sum)
                    Report(CurrentSpan, CimpleMessages.MisplacedSign());
                Prefix(UnaryExpression, Product);
                break;
            case NotKeyword or OpenBracketToken:
                Optional(NotKeyword);
                Bracketed(OpenBracketToken, CloseBracketToken);
                Complete(marker, BracketedCondition);
                break;
            case OpenParenToken:
                Bracketed(OpenParenToken, CloseParenToken);
                Complete(marker, ParenthesizedExpression);
                break;
            case NameToken when Peek() == OpenParenToken:
                Call();
                break;
            case NameToken or IntegerToken:
                BumpAs(At(NameToken) ? NameExpression : LiteralExpression);
                break;
            default:
                MissingNode("an expression", NameToken, NameExpression);
                break;
        }
    }

    private void Block()
    {
        var (marker, opener) = (Start(), CurrentSpan);
        var isBraced = Optional(OpenBraceToken);
        Repeat(
            () => At(DeclareKeyword) || At(NameToken) && CurrentText == "int" && Peek() == NameToken,
            Declaration,
            DeclarationList);
        using (Nest(Nesting.Routines))
            Repeat(() => At(SubprogramStart), Subprogram, SubprogramList);

        if (isBraced)
        {
            var body = Start();
            Absent();
            Sequence();
            Absent();
            Complete(body, CimpleSyntaxKind.Body);
            ExpectClosing(CloseBraceToken, opener);
        }
        else
        {
            Body();
            Absent();
        }

        Complete(marker, CimpleSyntaxKind.Block);
    }

    private void Declaration()
    {
        var marker = Start();
        if (At(NameToken))
            SkipTypeBeforeName((_, name) => $"declare {name}", "declare name;");
        Expect(DeclareKeyword);
        if (At(SemicolonToken))
            CompleteList(Start());
        else
            Separated(CommaToken, () => ExpectAs(NameToken, Declarator), NameToken);
        Expect(SemicolonToken);
        Complete(marker, CimpleSyntaxKind.Declaration);
    }

    private void Subprogram()
    {
        var marker = Start();
        Bump();
        Expect(NameToken);
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Modes | NameToken, () =>
        {
            var parameter = Start();
            Mode();
            Expect(NameToken);
            Complete(parameter, Parameter);
        });
        Block();
        if (Text.ToString(PreviousSpan) == "}")
            Optional(SemicolonToken);
        else
            Absent();
        Complete(marker, CimpleSyntaxKind.Subprogram);
    }

    private void Call()
    {
        var marker = Start();
        Expect(NameToken);
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Modes | NameToken | IntegerToken, () =>
        {
            var (argument, isVariable) = (Start(), At(InoutKeyword));
            Mode();
            if (isVariable)
                ExpectAs(NameToken, NameExpression);
            else
                Binary();
            Complete(argument, Argument);
        });
        Complete(marker, CallExpression);
    }

    private void Mode()
    {
        if (At(Modes))
        {
            Bump();
            return;
        }

        ReportExpected("`in` or `inout`", SuggestedFix.Insert(CurrentSpan.Start, "in "));
        Missing(InKeyword);
    }
}

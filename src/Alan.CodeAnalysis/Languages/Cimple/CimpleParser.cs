using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed partial class CimpleParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<CimpleSyntaxKind>(CimpleGrammar.Instance, text, reusable, cancellationToken)
{
    private static readonly Tokens Modes = new(InKeyword, InoutKeyword);
    private static readonly Tokens SubprogramStart = new(FunctionKeyword, ProcedureKeyword);
    private static readonly Tokens CaseStatementStart = new(SwitchcaseKeyword, ForcaseKeyword, IncaseKeyword);
    private static readonly Tokens StatementKeywords =
        CaseStatementStart | IfKeyword | WhileKeyword | CallKeyword | ReturnKeyword | InputKeyword | PrintKeyword;
    private static readonly Tokens ClauseStart = new(ElseKeyword, CaseKeyword, DefaultKeyword);
    private static readonly Tokens Punctuation = new(OpenBraceToken, CloseBraceToken, SemicolonToken, DotToken);

    protected override Tokens Anchors => StatementKeywords | SubprogramStart | ClauseStart | Punctuation | DeclareKeyword;

    protected override bool ReportsAtLineEnd => false;

    protected override CimpleSyntaxKind BinaryExpression => CimpleSyntaxKind.BinaryExpression;

    protected override CimpleSyntaxKind CompilationUnit()
    {
        Expect(ProgramKeyword);
        Expect(NameToken);
        Block();
        ExpectLast(DotToken);
        return CimpleSyntaxKind.CompilationUnit;
    }

    public static int InfixPrecedence(CimpleSyntaxKind kind) => kind switch
    {
        OrKeyword => Precedence.Or,
        AndKeyword => Precedence.And,
        EqualsToken or LessGreaterToken or LessToken or LessEqualsToken or GreaterToken or GreaterEqualsToken => Precedence.Comparison,
        PlusToken or MinusToken => Precedence.Sum,
        StarToken or SlashToken => Precedence.Product,
        _ => Precedence.None,
    };

    protected override int PrecedenceOf(CimpleSyntaxKind kind) => InfixPrecedence(kind);

    protected override void Operand(int minimum)
    {
        var marker = Start();
        switch (Current)
        {
            case PlusToken or MinusToken:
                if (minimum > Precedence.Sum)
                    Report(CurrentSpan, CimpleMessages.MisplacedSign());
                Prefix(UnaryExpression, Precedence.Product);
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
        var marker = Start();
        var opener = CurrentSpan;
        var isBraced = Optional(OpenBraceToken);
        Repeat(() => At(DeclareKeyword) || AtDeclarationOfC(), Declaration, ListRule.Declarations);
        using (Nest(Nesting.Routines))
            Repeat(() => At(SubprogramStart), Subprogram, ListRule.Routines);

        if (isBraced)
        {
            // The braces are the block's, so its body has none.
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

    private bool AtDeclarationOfC() => At(NameToken) && CurrentText == "int" && Peek() == NameToken;

    private void Declaration()
    {
        var marker = Start();
        if (At(NameToken))
            SkipTypeBeforeName((_, name) => $"declare {name}", "declare name;");
        Expect(DeclareKeyword);
        if (At(SemicolonToken))
            EmptyList();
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
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Modes | NameToken, Parameter);
        Block();
        if (Follows(CloseBraceToken))
            Optional(SemicolonToken);
        else
            Absent();
        Complete(marker, CimpleSyntaxKind.Subprogram);
    }

    private void Parameter()
    {
        var marker = Start();
        Mode();
        Expect(NameToken);
        Complete(marker, CimpleSyntaxKind.Parameter);
    }

    private void Call()
    {
        var marker = Start();
        Expect(NameToken);
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Modes | NameToken | IntegerToken, Argument);
        Complete(marker, CallExpression);
    }

    private void Argument()
    {
        var marker = Start();
        var isVariable = At(InoutKeyword);
        Mode();
        if (isVariable)
            ExpectAs(NameToken, NameExpression);
        else
            Expression();
        Complete(marker, CimpleSyntaxKind.Argument);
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

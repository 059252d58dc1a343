using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>Where the grammar is ambiguous, the parser goes on with the construct that it is in.</summary>
internal sealed partial class ZenoParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<ZenoSyntaxKind>(ZenoGrammar.Instance, text, reusable, cancellationToken)
{
    private static readonly Tokens BasicTypes = new(IntKeyword, RealKeyword, BooleanKeyword, CharKeyword, StringKeyword);
    private static readonly Tokens Modes = new(ValKeyword, VarKeyword, ValresKeyword, ConstKeyword);
    private static readonly Tokens DeclarationStart =
        new(VarKeyword, ConstKeyword, LabelKeyword, ProcedureKeyword, FunctionKeyword);
    private static readonly Tokens BlockEnd = new(EndKeyword, ElseKeyword, ElseifKeyword, UntilKeyword, CatchKeyword);
    private static readonly Tokens CompoundStart = new(IfKeyword, WhileKeyword, RepeatKeyword, ForKeyword, TryKeyword);
    private static readonly Tokens StatementKeywords =
        CompoundStart | new Tokens(GotoKeyword, ExitKeyword, ContinueKeyword, AssertKeyword, ReturnKeyword);

    /// <summary>Whether the nearest routine is a function, so that <c>return</c> takes an expression; null if it is unknown.</summary>
    private bool? _inFunction = false;

    protected override Tokens Anchors => DeclarationStart | BlockEnd | StatementKeywords | ProgramKeyword;

    protected override bool ReportsAtLineEnd => false;

    protected override int ItemContext => _inFunction == true ? 1 : 0;

    protected override ZenoSyntaxKind CompilationUnit()
    {
        Repeat(SeekTopLevel, Declaration, ListRule.TopLevel);
        return ZenoSyntaxKind.CompilationUnit;
    }

    private bool AtForeignDeclaration => At(BasicTypes) && Peek() == NameToken;

    // What stands here after an earlier error is most likely the rest of a routine that was ended too soon.
    private bool SeekTopLevel()
    {
        while (!AtEnd && !At(DeclarationStart | ProgramKeyword) && !AtForeignDeclaration)
        {
            ReportStructural(CurrentSpan, SyntaxMessages.Expected("a declaration or `program`", Printable.Quote(CurrentText)));
            SkipLine();
        }

        return !AtEnd;
    }

    private void Declaration()
    {
        var marker = Start();
        var keyword = Current;
        var opener = CurrentSpan;
        switch (keyword)
        {
            case ProgramKeyword:
                Bump();
                RoutineBody(keyword, opener);
                Complete(marker, Program);
                break;
            case ProcedureKeyword or FunctionKeyword:
                Bump();
                Expect(NameToken);
                Parameters();
                Result(isFunction: keyword == FunctionKeyword);
                RoutineBody(keyword, opener);
                Complete(marker, Routine);
                break;
            case LabelKeyword:
                Bump();
                Expect(NameToken);
                Expect(ColonToken);
                Complete(marker, LabelDeclaration);
                break;
            default:
                Variables();
                break;
        }
    }

    private void Variables()
    {
        var marker = Start();
        var isConstant = At(ConstKeyword);
        if (AtForeignDeclaration)
            SkipTypeBeforeName((type, name) => $"var {name} : {type}", "var name : type");
        Expect(isConstant ? ConstKeyword : VarKeyword);
        if (isConstant)
        {
            var names = Start();
            Declarator();
            CompleteList(names);
        }
        else
        {
            Separated(CommaToken, Declarator, NameToken);
        }

        Expect(ColonToken);
        Type();
        Initializer();
        Complete(marker, VariableDeclaration);
    }

    private void Declarator() => ExpectAs(NameToken, ZenoSyntaxKind.Declarator);

    private void Initializer()
    {
        if (!At(ColonEqualsToken) && !At(EqualsToken))
        {
            Absent();
            return;
        }

        var marker = Start();
        ExpectOperator(ColonEqualsToken, EqualsToken, "an initialiser");
        Expression();
        Complete(marker, ZenoSyntaxKind.Initializer);
    }

    private void Parameters()
    {
        if (!At(OpenParenToken))
        {
            Absent();
            return;
        }

        var marker = Start();
        Bracketed(OpenParenToken, CommaToken, CloseParenToken, Modes | BasicTypes | NameToken, Parameter);
        Complete(marker, ParameterList);
    }

    private void Result(bool isFunction)
    {
        if (!isFunction)
        {
            Absent();
            return;
        }

        var marker = Start();
        Expect(ColonToken);
        Type();
        Complete(marker, ResultClause);
    }

    private void Parameter()
    {
        var marker = Start();
        if (At(Modes))
            Bump();
        else
            Absent();
        if (AtForeignDeclaration)
            SkipTypeBeforeName((type, name) => $"{name} : {type}", "name : type");
        Expect(NameToken);
        Expect(ColonToken);
        Type();
        Complete(marker, ZenoSyntaxKind.Parameter);
    }

    private void RoutineBody(ZenoSyntaxKind keyword, TextSpan opener)
    {
        var wasInFunction = _inFunction;
        _inFunction = keyword == FunctionKeyword;
        Block(Nesting.Routines);
        _inFunction = wasInFunction;
        End(keyword, opener);
    }

    // `end` and a keyword.
    private void End(ZenoSyntaxKind keyword, TextSpan opener)
    {
        if (At(EndKeyword) && !AtEndOfOuterBlock(keyword))
        {
            Bump();
            Expect(keyword);
            return;
        }

        var written = At(EndKeyword) ? Text.ToString(SpanWithNext()) : CurrentText;
        var found = AtEnd ? "the end of the file" : Printable.Quote(written);
        var message = SyntaxMessages.Expected($"`end {SpellingOf(keyword)}`", found);
        ReportStructural(AtEnd ? PreviousSpan : CurrentSpan, message, related: (opener, OpenBlockNote));
        Missing(EndKeyword);
        Missing(keyword);
    }

    // An `end` with another block's keyword shows that this block is the one left open, and is kept for that other.
    private bool AtEndOfOuterBlock(ZenoSyntaxKind keyword) => Peek() != keyword && Anchors.Contains(Peek()) && !EndsLine();

    private void Type()
    {
        var marker = Start();
        using var level = Nest(Nesting.Types);
        if (At(ArrayKeyword))
        {
            Bump();
            Expect(OpenBracketToken);
            Separated(CommaToken, () => ExpectAs(IntegerToken, Size), IntegerToken);
            Expect(CloseBracketToken);
            Expect(OfKeyword);
            Descend(Type);
            Complete(marker, ArrayType);
            return;
        }

        if (At(OpenParenToken))
        {
            Bump();
            Descend(Type);
            Expect(CloseParenToken);
            Complete(marker, ParenthesizedType);
        }
        else
        {
            ExpectOneOf(BasicTypes, IntKeyword, "a type");
            Complete(marker, BasicType);
        }

        // An `@` on a new line starts a statement.
        while (At(AtToken) && !StartsLine)
        {
            Bump();
            Complete(marker, PointerType);
        }
    }
}

using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>Where the grammar is ambiguous, the parser goes on with the construct that it is in.</summary>
internal sealed partial class ZenoParser(SourceText text, ReusableNodes? reusable, CancellationToken cancellationToken)
    : Parser<ZenoSyntaxKind>(ZenoGrammar.Instance, text, reusable, cancellationToken)
{
    private const int TopLevelList = 1, DeclarationList = 2, StatementList = 3;

    private static readonly Tokens BasicTypes = new(IntKeyword, RealKeyword, BooleanKeyword, CharKeyword, StringKeyword);
    private static readonly Tokens Modes = new(ValKeyword, VarKeyword, ValresKeyword, ConstKeyword);
    private static readonly Tokens DeclarationStart =
        new(VarKeyword, ConstKeyword, LabelKeyword, ProcedureKeyword, FunctionKeyword);
    private static readonly Tokens BlockEnd = new(EndKeyword, ElseKeyword, ElseifKeyword, UntilKeyword, CatchKeyword);
    private static readonly Tokens StatementKeywords =
        new(GotoKeyword, IfKeyword, WhileKeyword, RepeatKeyword, ForKeyword, ExitKeyword, ContinueKeyword, TryKeyword,
            AssertKeyword, ReturnKeyword);

    /// <summary>Whether the nearest routine is a function, so that <c>return</c> takes an expression.</summary>
    private bool _inFunction;

    protected override Tokens Anchors => DeclarationStart | BlockEnd | StatementKeywords | ProgramKeyword;

    protected override bool ReportsAtLineEnd => false;

    protected override int ItemContext => _inFunction ? 1 : 0;

    protected override ZenoSyntaxKind CompilationUnit()
    {
        Repeat(SeekTopLevel, Declaration, TopLevelList);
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
        var (marker, keyword, opener) = (Start(), Current, CurrentSpan);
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
                Header(isFunction: keyword == FunctionKeyword);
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
        var (marker, isConstant) = (Start(), At(ConstKeyword));
        if (AtForeignDeclaration)
            SkipTypeBeforeName((type, name) => $"var {name} : {type}", "var name : type");
        Expect(isConstant ? ConstKeyword : VarKeyword);
        Separated(isConstant ? None : CommaToken, () => ExpectAs(NameToken, Declarator), isConstant ? default(Tokens) : NameToken);
        Expect(ColonToken);
        Type();
        if (At(ColonEqualsToken) || At(EqualsToken))
        {
            ExpectOperator(ColonEqualsToken, EqualsToken, "an initialiser");
            Binary();
            Complete(Start() - 2, Initializer);
        }
        else
        {
            Absent();
        }

        Complete(marker, VariableDeclaration);
    }

    private void Header(bool isFunction)
    {
        var marker = Start();
        if (At(OpenParenToken))
        {
            Bracketed(OpenParenToken, CommaToken, CloseParenToken, Modes | BasicTypes | NameToken, Parameter);
            Complete(marker, ParameterList);
        }
        else
        {
            Absent();
        }

        if (!isFunction)
        {
            Absent();
            return;
        }

        Expect(ColonToken);
        Type();
        Complete(Start() - 2, ResultClause);
    }

    private void Parameter()
    {
        var marker = Start();
        Optional(At(Modes) ? Current : ValKeyword);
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

    // `end` and a keyword. If the keyword is another's, this block is the one left open, and the `end` is left for that other.
    private void End(ZenoSyntaxKind keyword, TextSpan opener)
    {
        if (At(EndKeyword)
            && (Peek() == keyword || !Anchors.Contains(Peek()) || Text.HasLineBreak(CurrentSpan.End, PeekSpan(1).Start)))
        {
            Bump();
            Expect(keyword);
            return;
        }

        var found = At(EndKeyword) ? Text.ToString(TextSpan.FromBounds(CurrentSpan.Start, PeekSpan(1).End)) : CurrentText;
        var message = SyntaxMessages.Expected(
            $"`end {ZenoGrammar.Instance.Spellings[(int)keyword]}`",
            AtEnd ? "the end of the file" : Printable.Quote(found));
        ReportStructural(AtEnd ? PreviousSpan : CurrentSpan, message, null, (opener, "the block that is still open starts here"));
        Missing(EndKeyword);
        Missing(keyword);
    }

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
        for (; At(AtToken) && !StartsLine; Complete(marker, PointerType))
            Bump();
    }
}

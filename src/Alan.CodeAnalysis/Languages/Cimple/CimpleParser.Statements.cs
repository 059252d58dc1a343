using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using static Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Cimple;

// Statements, and the semicolons between them. A body without braces ends with a `;` of its own, which does not
// also separate its statement from the next; a body with braces has none.
internal sealed partial class CimpleParser
{
    protected override void LoneStatement()
    {
        if (At(StatementKeywords | NameToken))
        {
            Statement(isInSequence: true);
            return;
        }

        // The empty statement is no node, so an assignment stands in.
        var marker = Start();
        MissingNode("a statement", NameToken, NameExpression);
        Missing(ColonEqualsToken);
        MissingNode("a statement", NameToken, NameExpression);
        Complete(marker, AssignmentStatement);
    }

    private void Body()
    {
        var marker = Start();
        var opener = CurrentSpan;
        if (Optional(OpenBraceToken))
        {
            using (Nest(Nesting.Blocks))
                Sequence();
            ExpectClosing(CloseBraceToken, opener);
        }
        else
        {
            var list = Start();
            var isElseIf = At(IfKeyword) && Follows(ElseKeyword);
            using (isElseIf ? Link() : Nest(Nesting.Statements))
                Descend(() => Step(isInSequence: false));
            CompleteList(list);
            Absent();
        }

        Complete(marker, CimpleSyntaxKind.Body);
    }

    private void Sequence() => Repeat(SeekStep, () => Step(isInSequence: true), ListRule.Statements);

    private bool SeekStep()
    {
        while (At(DeclareKeyword))
        {
            const string Rule = "a block has its variables first, then its subprograms, then its statements";
            ReportStructural(CurrentSpan, SyntaxMessages.MisplacedDeclaration(Rule));
            SkipLine(SemicolonToken);
        }

        var starts = StatementKeywords | NameToken | SemicolonToken | OpenBraceToken;
        var ends = SubprogramStart | CloseBraceToken | DotToken;
        return SeekItem(starts, ends, "a statement");
    }

    private void Step(bool isInSequence)
    {
        var marker = Start();
        Statement(isInSequence);

        var endsSequence = isInSequence && (At(CloseBraceToken) || At(DotToken) || AtEnd);
        if (At(SemicolonToken) || endsSequence)
            Optional(SemicolonToken);
        else if (AtNextConstruct())
            MissingSemicolon(isInSequence);
        else
            Expect(SemicolonToken);
        Complete(marker, CimpleSyntaxKind.Step);
    }

    // A name in the middle of a line may as well be an operand whose operator was left out.
    private bool AtNextConstruct() => At(NameToken) ? StartsLine || Peek() == ColonEqualsToken : At(Anchors);

    private void MissingSemicolon(bool isInSequence)
    {
        var message = CimpleMessages.MissingSemicolon(Text.GetLinePosition(PreviousSpan.End), WhySemicolonIsNeeded(isInSequence));
        Report(CurrentSpan, message, SuggestedFix.Insert(PreviousSpan.End, ";"), (PreviousSpan, "it belongs after this"));
        Missing(SemicolonToken);
    }

    private string WhySemicolonIsNeeded(bool isInSequence)
    {
        if (Follows(SemicolonToken))
            return "the one before it only ends a body without braces, and the statement that has the body needs its own";
        return isInSequence ? "statements are separated by one" : "a body without braces ends with one";
    }

    private void Statement(bool isInSequence)
    {
        var marker = Start();
        switch (Current)
        {
            case NameToken when Peek() == OpenParenToken:
                ReportExpected("`call`", SuggestedFix.Insert(CurrentSpan.Start, "call "));
                Missing(CallKeyword);
                Call();
                Complete(marker, CallStatement);
                break;
            case NameToken:
                BumpAs(NameExpression);
                ExpectOperator(ColonEqualsToken, EqualsToken, "an assignment");
                Expression();
                Complete(marker, AssignmentStatement);
                break;
            case IfKeyword:
                Guarded();
                SkipSpareSemicolon(isInSequence, ElseKeyword);
                Clause(ElseKeyword, ElseClause, Body);
                Complete(marker, IfStatement);
                break;
            case WhileKeyword:
                Guarded();
                Complete(marker, WhileStatement);
                break;
            case SwitchcaseKeyword or ForcaseKeyword or IncaseKeyword:
                Cases(isInSequence);
                break;
            case CallKeyword:
                Bump();
                Call();
                Complete(marker, CallStatement);
                break;
            case ReturnKeyword or PrintKeyword:
                var kind = At(ReturnKeyword) ? ReturnStatement : PrintStatement;
                Bump();
                Bracketed(OpenParenToken, CloseParenToken);
                Complete(marker, kind);
                break;
            case InputKeyword:
                Bump();
                Expect(OpenParenToken);
                ExpectAs(NameToken, NameExpression);
                Expect(CloseParenToken);
                Complete(marker, InputStatement);
                break;
            case OpenBraceToken:
                ReportExpected("a statement");
                Derail();
                Body();
                break;
            default:
                Absent();
                break;
        }
    }

    private void Cases(bool isInSequence)
    {
        var marker = Start();
        var needsDefault = !At(IncaseKeyword);
        var continuations = needsDefault ? new Tokens(CaseKeyword, DefaultKeyword) : CaseKeyword;
        Bump();
        var list = Start();
        while (At(CaseKeyword))
        {
            var clause = Start();
            Guarded();
            Complete(clause, Case);
            SkipSpareSemicolon(isSurelySpare: isInSequence || needsDefault, continuations);
        }

        CompleteList(list);
        if (needsDefault && !At(DefaultKeyword))
        {
            ReportExpected("`case` or `default`");
            Derail();
        }

        // Inside a body without braces, a `default` after `incase` may belong to an outer statement.
        if (!needsDefault && isInSequence && At(DefaultKeyword))
            Report(CurrentSpan, CimpleMessages.DefaultInIncase());
        if (needsDefault || isInSequence)
            Clause(DefaultKeyword, DefaultClause, Body);
        else
            Absent();
        Complete(marker, CaseStatement);
    }

    // A keyword, a condition in parentheses, and a body.
    private void Guarded()
    {
        Bump();
        Bracketed(OpenParenToken, CloseParenToken);
        Body();
    }

    // Inside a body without braces the `;` may be right, as the keyword can then continue an outer statement.
    private void SkipSpareSemicolon(bool isSurelySpare, Tokens continuations)
    {
        if (!isSurelySpare || !At(SemicolonToken) || !continuations.Contains(Peek()))
            return;
        var keyword = PeekSpan(1);
        var message = CimpleMessages.SpareSemicolon(Text.GetLinePosition(CurrentSpan.Start), Text.ToString(keyword));
        Report(keyword, message, SuggestedFix.Remove(CurrentSpan, "the `;`"), (CurrentSpan, "it is this one"));
        Skip();
    }
}

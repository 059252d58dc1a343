using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using static Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind;
using Tokens = Alan.CodeAnalysis.Syntax.TokenSet<Alan.CodeAnalysis.Languages.Cimple.CimpleSyntaxKind>;

namespace Alan.CodeAnalysis.Languages.Cimple;

// Statements, and the semicolons between them. A body without braces ends with a `;` of its own, which does not
// also separate its statement from the next; a body with braces has none.
internal sealed partial class CimpleParser
{
    private void Body()
    {
        var (marker, opener) = (Start(), CurrentSpan);
        if (Optional(OpenBraceToken))
        {
            using (Nest(Nesting.Blocks))
                Sequence();
            ExpectClosing(CloseBraceToken, opener);
        }
        else
        {
            var list = Start();
            using (At(IfKeyword) && Text.ToString(PreviousSpan) == "else" ? Link() : Nest(Nesting.Statements))
                Descend(() => Step(isInSequence: false));
            CompleteList(list);
            Absent();
        }

        Complete(marker, CimpleSyntaxKind.Body);
    }

    private void Sequence() => Repeat(SeekStep, () => Step(isInSequence: true), StepList);

    private bool SeekStep()
    {
        while (At(DeclareKeyword))
        {
            ReportStructural(
                CurrentSpan,
                SyntaxMessages.MisplacedDeclaration("a block has its variables first, then its subprograms, then its statements"));
            SkipLine(SemicolonToken);
        }

        return SeekItem(
            StatementKeywords | new Tokens(NameToken, SemicolonToken, OpenBraceToken),
            SubprogramStart | CloseBraceToken | DotToken,
            "a statement");
    }

    private void Step(bool isInSequence)
    {
        var marker = Start();
        Statement(isInSequence);
        if (At(SemicolonToken) || isInSequence && (At(CloseBraceToken) || At(DotToken) || AtEnd))
        {
            Optional(SemicolonToken);
        }
        else if (At(Anchors | NameToken) && (StartsLine || !At(NameToken) || Peek() == ColonEqualsToken))
        {
            var (line, column) = Text.GetLinePosition(PreviousSpan.End);
            var reason = Text.ToString(PreviousSpan) == ";"
                ? "the one before it only ends a body without braces, and the statement that has the body needs its own"
                : isInSequence ? "statements are separated by one" : "a body without braces ends with one";
            Report(
                CurrentSpan,
                CimpleMessages.MissingSemicolon(line + 1, column + 1, reason),
                SuggestedFix.Insert(PreviousSpan.End, ";"),
                (PreviousSpan, "it belongs after this"));
            Missing(SemicolonToken);
        }
        else
        {
            Expect(SemicolonToken);
        }

        Complete(marker, CimpleSyntaxKind.Step);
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
                Binary();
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
        var (marker, needsDefault) = (Start(), !At(IncaseKeyword));
        Bump();
        var list = Start();
        while (At(CaseKeyword))
        {
            var clause = Start();
            Guarded();
            Complete(clause, Case);
            SkipSpareSemicolon(isInSequence || needsDefault, needsDefault ? new Tokens(CaseKeyword, DefaultKeyword) : CaseKeyword);
        }

        CompleteList(list);
        if (needsDefault && !At(DefaultKeyword))
        {
            ReportExpected("`case` or `default`");
            Derail();
        }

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
        var (line, column) = Text.GetLinePosition(CurrentSpan.Start);
        Report(
            PeekSpan(1),
            CimpleMessages.SpareSemicolon(line + 1, column + 1, Text.ToString(PeekSpan(1))),
            SuggestedFix.Remove(CurrentSpan, "the `;`"),
            (CurrentSpan, "it is this one"));
        Skip();
    }
}

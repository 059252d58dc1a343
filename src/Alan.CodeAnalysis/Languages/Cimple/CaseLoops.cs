using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Languages.Cimple;

/// <summary>Spells out <c>forcase</c> and <c>incase</c> as the course translates them.</summary>
internal static class CaseLoops
{
    // top: if c1 { s1; goto top }
    //      if c2 { s2; goto top }
    //      default
    public static BoundLabeled Forcase(CaseStatementSyntax syntax, ImmutableArray<BoundClause> clauses, BoundStatement otherwise)
    {
        var top = LabelSymbol.CreateAnonymous();
        var tests = Tests(syntax, clauses, body => [body, new BoundGoto(body.Syntax, top)]);
        return new(syntax, top, new BoundBlock(syntax, [.. tests, otherwise]));
    }

    // top: ran := 0
    //      if c1 { ran := 1; s1 }
    //      if c2 { ran := 1; s2 }
    //      if ran = 1 goto top
    public static BoundLabeled Incase(CaseStatementSyntax syntax, ImmutableArray<BoundClause> clauses, RoutineSymbol routine)
    {
        BoundLiteral Number(int value) => new(syntax, TypeSymbol.Int, value);

        var top = LabelSymbol.CreateAnonymous();
        var ran = new BoundVariable(syntax, new("ran", location: null, routine, TypeSymbol.Int));
        var reset = new BoundAssignment(syntax, ran, Number(0));
        var tests = Tests(syntax, clauses, body => [new BoundAssignment(body.Syntax, ran, Number(1)), body]);
        var hasRun = new BoundBinary(syntax, BinaryOperator.Equal, ran, Number(1), syntax.Keyword.Span);
        return new(syntax, top, new BoundBlock(syntax, [reset, .. tests, new BoundGoto(syntax, top, hasRun)]));
    }

    // An `if` for each case, with more statements around its body.
    private static IEnumerable<BoundStatement> Tests(
        CaseStatementSyntax syntax,
        ImmutableArray<BoundClause> clauses,
        Func<BoundStatement, ImmutableArray<BoundStatement>> extend)
    {
        foreach (var (clause, written) in clauses.Zip(syntax.Cases))
        {
            var body = new BoundBlock(clause.Body.Syntax, extend(clause.Body));
            yield return new BoundIf(written, [clause with { Body = body }], otherwise: null);
        }
    }
}

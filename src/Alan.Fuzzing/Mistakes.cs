using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing.Generation;

namespace Alan.Fuzzing;

/// <summary>Plants one mistake in a valid program, of a kind that every compiler for the language must refuse.</summary>
internal static class Mistakes
{
    /// <summary>
    /// The program with the mistake, whose line ends in a comment that says <c>error</c>; and what the mistake is.
    /// </summary>
    public static (TestProgram Program, string Name) Plant(TestProgram valid, int seed)
    {
        var (random, tree) = (new Random(seed), valid.Parse());
        var kinds = Candidates(tree).GroupBy(candidate => candidate.Name).Select(group => group.ToArray()).ToArray();
        while (true)
        {
            var kind = kinds[random.Next(kinds.Length)];
            var (name, change) = kind[random.Next(kind.Length)];
            var text = tree.Text.WithChanges(change);
            if (ErrorOf(valid with { Source = text.ToString() }) is not { } error)
                continue;

            var lineEnd = new TextSpan(text.GetLineSpan(error.Location.Start.Line).End, 0);
            return (valid with { Source = text.WithChanges(new TextChange(lineEnd, " " + Dialect.Of(valid.Language, random).Comment("error"))).ToString() }, name);
        }
    }

    /// <summary>The error of a program that has exactly one.</summary>
    public static Diagnostic? ErrorOf(TestProgram program) =>
        program.Compile().GetDiagnostics().Where(diagnostic => diagnostic.Severity == Severity.Error).ToList() is [var only]
            ? only
            : null;

    private static IEnumerable<(string Name, TextChange Change)> Candidates(SyntaxTree tree)
    {
        foreach (var node in tree.GetRoot().DescendantNodes())
        {
            var last = node.KindName is "CallExpression" or "ParenthesizedExpression" ? node.DescendantTokens().Last() : default;
            if (node.KindName == "NameExpression")
                yield return ("undeclared-name", new(node.Span, "nowhere"));
            if (node.KindName is "Variable" or "VariableDeclaration" or "Declaration")
                yield return ("declared-twice", new(new(node.FullSpan.End, 0), node.ToFullString()));
            if (node.KindName == "CallExpression" && node.ToString() is var call && !call.EndsWith("()", StringComparison.Ordinal))
                yield return (
                    "extra-argument",
                    new(last.Span, call.Contains("(in", StringComparison.Ordinal) ? ", in 1)" : ", 1)"));
            if (node.KindName == "ParenthesizedExpression")
                yield return ("unclosed-parenthesis", new(last.Span, ""));
            if (node.KindName == "BinaryExpression")
                yield return ("unknown-character", new(new(node.Span.End, 0), " $"));
            if (node.KindName == "AssignmentStatement")
                yield return ("condition-for-number", new(node.ChildNodes().Last().Span, "(1 < 2)"));
        }
    }
}

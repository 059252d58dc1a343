using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing;

/// <summary>
/// Makes a program smaller for as long as it stays interesting. It knows no language: it deletes runs of sibling
/// nodes, puts a node's own parts in its place, and puts constants for expressions, leaving the caller to say what is valid.
/// </summary>
internal static class Shrinker
{
    public static TestProgram Shrink(TestProgram program, Func<TestProgram, bool> isInteresting)
    {
        var tried = new HashSet<string>();
        for (var before = ""; before != program.Source;)
        {
            before = program.Source;

            // After a success the walk goes on from the same place in the new tree, so each round is one pass.
            var tree = program.Parse();
            List<SyntaxNode> nodes = [tree.GetRoot(), .. tree.GetRoot().DescendantNodes()];
            for (var index = 0; index < nodes.Count; index++)
            {
                var text = tree.Text;
                var smaller = Edits(nodes[index], text).Select(edit => text.WithChanges(edit).ToString())
                    .FirstOrDefault(source =>
                        source.Length < text.Length && tried.Add(source) && isInteresting(program with { Source = source }));
                if (smaller is null)
                    continue;
                program = program with { Source = smaller };
                tree = program.Parse();
                nodes = [tree.GetRoot(), .. tree.GetRoot().DescendantNodes()];
                index--;
            }
        }

        return program;
    }

    private static IEnumerable<TextChange> Edits(SyntaxNode node, SourceText text)
    {
        var isExpression = node.KindName.EndsWith("Expression", StringComparison.Ordinal);
        List<SyntaxNode> children = [.. node.ChildNodes()];
        for (var size = children.Count; size > 0 && !isExpression; size = size == 1 ? 0 : (size + 1) / 2)
        {
            foreach (var run in children.Chunk(size))
                yield return new(TextSpan.FromBounds(run[0].FullSpan.Start, run[^1].FullSpan.End), "");
        }

        if (isExpression)
        {
            foreach (var replacement in ((string[])["0", "1", "0=0", "0==0"])
                .Concat(node.DescendantNodes().Take(8).Select(part => part.ToString())))
                yield return new(node.Span, replacement);
            yield break;
        }

        // A compound statement gives way to the statements of one of its blocks.
        foreach (var block in children.Concat(children.SelectMany(child => child.ChildNodes()))
            .Where(part => !part.KindName.EndsWith("Expression", StringComparison.Ordinal)))
        {
            if (block.ChildNodes().ToList() is [var first, ..] statements)
                yield return new(
                    node.FullSpan,
                    text.ToString(TextSpan.FromBounds(first.FullSpan.Start, statements[^1].FullSpan.End)));
        }

        // A routine's result is often all that keeps the rest of it alive, so a call may take its routine's body in its place.
        if (node.KindName == "CallStatement" && Definition(node) is { } definition)
        {
            foreach (var statement in definition.DescendantNodes()
                .Where(part => part.KindName.EndsWith("Statement", StringComparison.Ordinal)).Take(8))
                yield return new(node.Span, statement.ToString());
        }
    }

    private static SyntaxNode? Definition(SyntaxNode call) =>
        call.DescendantTokens().FirstOrDefault(token => token.IsName) is var name
            && call.Ancestors().Last().DescendantTokens().FirstOrDefault(token => token.Text == name.Text) is var first
            && first != name
            ? first.Parent?.Parent
            : null;
}

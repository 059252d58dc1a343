using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing.Shrinking;

/// <summary>Ways to make a program smaller. They know no language, so many give a wrong program, which is soon found out.</summary>
internal static partial class SourceEdits
{
    /// <summary>How many of a node's descendants are tried in its place.</summary>
    private const int PartsTried = 8;

    /// <summary>Deletes runs of a node's children, and puts its own parts in its place.</summary>
    public static IEnumerable<TextChange> Cuts(SemanticModel model, SyntaxNode node)
    {
        if (IsExpression(model, node))
            yield break;

        var children = node.ChildNodes().Where(child => child.Span.Length > 0).ToList();
        foreach (var size in Halvings(children.Count))
        {
            foreach (var run in children.Chunk(size).Reverse())
                yield return new(TextSpan.FromBounds(run[0].FullSpan.Start, run[^1].FullSpan.End), "");
        }

        if (children.Count > 1 && node.ChildNodesAndTokens().Any(child => child.Token.Text == ","))
        {
            foreach (var child in children)
                yield return Removal(child);
        }

        // A compound statement gives way to the statements of one of its blocks, and a routine to one inside it.
        var blocks = children.Concat(children.SelectMany(child => child.ChildNodes())).Where(part => !IsExpression(model, part));
        foreach (var block in blocks.Take(2 * PartsTried))
        {
            yield return new(node.Span, block.ToString());
            yield return new(node.Span, Inside(model, block));
        }
    }

    /// <summary>Puts constants and operands for an expression, and a routine's body for its call.</summary>
    public static IEnumerable<TextChange> Simplifications(SemanticModel model, SyntaxNode node)
    {
        if (IsExpression(model, node))
        {
            var parts = node.DescendantNodes().Where(part => IsExpression(model, part)).Take(PartsTried);
            var partTexts = parts.Select(part => part.ToString());
            foreach (var text in ConstantsFor(model, node).Concat(partTexts).Concat(ShorterLiterals(node)))
                yield return new(node.Span, text);
        }

        if (model.GetSymbol(node) is not RoutineSymbol callee)
            yield break;
        var definition = model.Compilation.GetBoundProgram().Routines.FirstOrDefault(routine => routine.Symbol == callee);
        var body = definition?.Body.DescendantsAndSelf().Take(2 * PartsTried) ?? [];
        foreach (var part in body)
            yield return new(node.Span, part is BoundBlock ? Inside(model, part.Syntax) : part.Syntax.ToString());
    }

    /// <summary>Deletes a comment, or a word of one.</summary>
    public static IEnumerable<TextChange[]> OfComments(SemanticModel model)
    {
        var tree = model.Compilation.SyntaxTree;
        var comments = CommentsOf(tree).ToList();
        foreach (var size in Halvings(comments.Count))
        {
            foreach (var run in comments.Chunk(size))
                yield return [.. run.Select(span => new TextChange(span, " "))];
        }

        foreach (var span in comments)
        {
            foreach (var words in Prose().Matches(tree.Text.ToString(span)).ToList())
                yield return [new(new(span.Start + words.Index, words.Length), " ")];
        }
    }

    public static TestProgram WithoutComments(TestProgram program)
    {
        var tree = program.Parse();
        var changes = CommentsOf(tree).Select(span => new TextChange(span, " "));
        return program with { Source = tree.Text.WithChanges(changes).ToString() };
    }

    /// <summary>Gives something a name of one letter.</summary>
    public static IEnumerable<TextChange[]> Renamings(SemanticModel model)
    {
        var names = model.Compilation.SyntaxTree.GetRoot().DescendantTokens().Where(token => token.IsName).ToList();
        var used = names.Select(name => name.Text).ToHashSet();
        var declared = names.Select(model.GetSymbol).OfType<Symbol>().Where(symbol => symbol.Location is not null);
        foreach (var symbol in declared.Distinct())
        {
            var letters = symbol is RoutineSymbol ? "fghpqr" : "abcdeijkuvwxyz";
            if (letters.Select(letter => letter.ToString()).FirstOrDefault(letter => !used.Contains(letter)) is { } free)
                yield return [.. model.FindReferences(symbol).Select(place => new TextChange(place.Span, free))];
        }
    }

    public static IEnumerable<TextSpan> CommentsOf(SyntaxTree tree)
    {
        foreach (var token in tree.GetRoot().DescendantTokens())
        {
            var leading = CommentsIn(token.LeadingTrivia, token.FullSpan.Start);
            var trailing = CommentsIn(token.TrailingTrivia, token.Span.End);
            foreach (var span in leading.Concat(trailing))
                yield return span;
        }
    }

    /// <summary>Deletes an item of a list, with one of the commas beside it.</summary>
    public static TextChange Removal(SyntaxNode item)
    {
        var root = item.Ancestors().Last();
        var next = root.FindToken(item.FullSpan.End);
        if (next.Text == "," && next.Parent == item.Parent)
            return new(TextSpan.FromBounds(item.Span.Start, next.FullSpan.End), "");

        // In Dana, a colon stands before the first argument.
        var previous = root.FindTokenBefore(item.Span.Start);
        var goesWithIt = previous.Text is "," or ":" && previous.Parent == item.Parent;
        return new(TextSpan.FromBounds(goesWithIt ? previous.Span.Start : item.Span.Start, item.Span.End), "");
    }

    /// <summary>Drops the changes that lie inside earlier ones, as when an argument holds another call of the same routine.</summary>
    public static TextChange[] WithoutOverlaps(TextChange[] changes)
    {
        var kept = new List<TextChange>();
        foreach (var change in changes.OrderBy(change => change.Span.Start))
        {
            if (kept.Count == 0 || kept[^1].Span.End <= change.Span.Start)
                kept.Add(change);
        }

        return [.. kept];
    }

    [GeneratedRegex(@"[\w\s]{2,}")]
    private static partial Regex Prose();

    [GeneratedRegex(@"\\x..|\\.|.")]
    private static partial Regex OneByte();

    /// <summary>A count, its half, and so on down to 1.</summary>
    private static IEnumerable<int> Halvings(int count)
    {
        for (var size = count; size > 1; size = (size + 1) / 2)
            yield return size;
        if (count > 0)
            yield return 1;
    }

    private static bool IsExpression(SemanticModel model, SyntaxNode node) =>
        model.GetTypeOf(node) is { } type && type != TypeSymbol.Void && node.DescendantTokens().Last().Text != ";";

    private static string Inside(SemanticModel model, SyntaxNode block)
    {
        var children = block.ChildNodes().ToList();
        if (children.Count == 0)
            return "";
        var inside = TextSpan.FromBounds(children[0].Span.Start, children[^1].Span.End);
        return model.Compilation.SyntaxTree.Text.ToString(inside);
    }

    private static IEnumerable<TextSpan> CommentsIn(IEnumerable<SyntaxTrivia> trivia, int start)
    {
        foreach (var piece in trivia)
        {
            if (piece.IsComment)
                yield return new(start, piece.Text.Length);
            start += piece.Text.Length;
        }
    }

    private static string[] ConstantsFor(SemanticModel model, SyntaxNode expression) => model.GetTypeOf(expression)!.Kind switch
    {
        TypeKind.Int when model.GetConstantValue(expression) is int value => ["0", "1", "2", $"{value}"],
        TypeKind.Int => ["0", "1", "2"],
        TypeKind.Bool => ["true", "false", "0=0", "0=1"],
        TypeKind.Byte => ["'a'", @"'\xc8'"],
        TypeKind.Real => ["1.0"],
        _ => ["\"\"", "\"a\""],
    };

    private static IEnumerable<string> ShorterLiterals(SyntaxNode node)
    {
        if (node.ToString() is not ['"', .. var inside, '"'] || node.ChildNodes().Any())
            return [];
        return OneByte().Matches(inside).Select(unit => $"\"{inside.Remove(unit.Index, unit.Length)}\"");
    }
}

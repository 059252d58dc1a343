using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Syntax;

namespace Alan.Tests;

/// <summary>What holds for any edit of the programs in test/cases.</summary>
public sealed class EditingPropertyTests
{
    private const int Trials = 300;

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Normalizing_keeps_the_tokens_the_comments_and_the_behaviour(string name) => Assert.All(Samples(name), tree =>
    {
        var root = tree.GetRoot();
        var normalized = root.NormalizeWhitespace("\t", "\r\n");
        AssertReadsBack(tree, normalized);
        Assert.True(normalized.IsEquivalentTo(root));
        Assert.Equal(Comments(root), Comments(normalized));
        Assert.Equal(normalized.ToFullString(), normalized.NormalizeWhitespace("\t", "\r\n").ToFullString());
        Assert.Equal(Behaviour(tree), Behaviour(normalized.SyntaxTree));
        Assert.Equal(Formatter.Format(tree).ToString(), root.NormalizeWhitespace(eol: LineStyle.Of(root.ToFullString()).LineEnd).ToFullString());
    });

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Every_statement_and_expression_parses_by_itself(string name)
    {
        var language = Language.FromName(name);
        var trees = Samples(name);
        Assert.All(trees.SelectMany(Expressions), node => Assert.True(language.ParseExpression(node.ToString()).IsEquivalentTo(node), node.ToString()));
        Assert.All(trees.SelectMany(Statements), node =>
        {
            var text = node.NormalizeWhitespace().ToFullString();
            Assert.True(language.ParseStatement(text).IsEquivalentTo(node), text);
            Assert.Contains(node, node.SyntaxTree.GetRoot().FindNode(node.Span, getInnermostNodeForTie: true).AncestorsAndSelf());
        });
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Any_text_gives_a_statement_and_an_expression_that_hold_it(string name)
    {
        var language = Language.FromName(name);
        var trees = Samples(name);
        Seeded.ForAllSeeds(Trials, seed =>
        {
            var random = new Random(seed);
            var source = Pick(random, trees).Text.ToString();
            var start = random.Next(source.Length);
            var text = source.Substring(start, random.Next(Math.Min(40, source.Length - start)));
            foreach (var node in (SyntaxNode[])[language.ParseExpression(text), language.ParseStatement(text)])
            {
                Assert.Equal(text, node.ToFullString());
                Assert.True(!node.ContainsErrors || !node.GetDiagnostics().IsEmpty, text);
            }
        });
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Any_operand_can_be_replaced_by_any_expression(string name)
    {
        var expressions = Samples(name).SelectMany(Expressions).ToList();
        var operands = expressions.Where(node => node.Parent.Role == NodeRole.Infix || node.Parent.ToString()[0] is '-' or '!').ToList();
        var operations = expressions.Where(node => node.Role is NodeRole.Infix or NodeRole.Prefix).ToList();
        Seeded.ForAllSeeds(Trials, seed =>
        {
            var random = new Random(seed);
            var old = Pick(random, operands);
            var replacement = Pick(random, random.Next(4) == 0 ? expressions : operations);
            var root = old.SyntaxTree.GetRoot();
            var edited = root.ReplaceNode(old, replacement);
            AssertReadsBack(old.SyntaxTree, edited);

            var placed = SamePlace(edited, old);
            Assert.True(placed.IsEquivalentTo(replacement) || (placed.Role == NodeRole.Grouping && placed.ChildNodes().Single().IsEquivalentTo(replacement)));
            Assert.Empty(Comments(root).Except(Comments(edited)));
        });
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Statements_are_inserted_replaced_and_removed_or_the_edit_is_refused(string name)
    {
        var statements = Samples(name).SelectMany(Statements).ToList();
        var refusals = new List<string>();
        Seeded.ForAllSeeds(Trials, seed =>
        {
            var random = new Random(seed);
            var old = Pick(random, statements);
            var other = Pick(random, statements);
            var root = old.SyntaxTree.GetRoot();
            Func<SyntaxNode>[] edits =
            [
                () => root.InsertNodesBefore(old, other),
                () => root.InsertNodesAfter(old, other.NormalizeWhitespace()),
                () => root.ReplaceNode(old, other),
                () => root.RemoveNode(old, SyntaxRemoveOptions.KeepComments),
            ];
            var choice = random.Next(edits.Length);
            try
            {
                var edited = edits[choice]();
                if (choice == 2 && edited.SyntaxTree.GetDiagnostics().FirstOrDefault(diagnostic => diagnostic.IsError) is { } error)
                {
                    refusals.Add(error.Message);
                    return;
                }

                AssertReadsBack(old.SyntaxTree, edited);
                Assert.Empty(Comments(root).Except(choice == 2 ? Comments(old.WithoutTrivia()) : []).Except(Comments(edited)));
                Assert.True(choice == 3 || edited.DescendantNodes().Any(other.IsEquivalentTo));
                refusals.Add(null);
            }
            catch (InvalidOperationException refusal)
            {
                refusals.Add(refusal.Message);
            }
        });
        Assert.True(refusals.Count(message => message is null) > refusals.Count * 3 / 4, string.Join('\n', refusals.OfType<string>()));
    }

    private static List<SyntaxTree> Samples(string name) => Checkout.Samples(Language.FromName(name));

    private static (RunStatus Status, string Output) Behaviour(SyntaxTree tree)
    {
        var (result, output) = Compilation.Create(tree).Interpret(new() { MaxSteps = 200_000 }, input: "3\n2\n1\n");
        return (result.Status, output);
    }

    private static T Pick<T>(Random random, List<T> items) => items[random.Next(items.Count)];

    private static IEnumerable<SyntaxNode> Expressions(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes().Where(node => node.Grammar.GoalOf(node) == ParseGoal.Expression);

    private static IEnumerable<SyntaxNode> Statements(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes().Where(node => node.KindName.EndsWith("Statement", StringComparison.Ordinal));

    private static List<string> Comments(SyntaxNode node) => [.. node.Green.Comments().Select(comment => comment.Text)];

    private static SyntaxNode SamePlace(SyntaxNode root, SyntaxNode node) =>
        node.Parent is null ? root : SamePlace(root, node.Parent).ChildNodes().ElementAt(node.Parent.ChildNodes().ToList().IndexOf(node));

    private static void AssertReadsBack(SyntaxTree tree, SyntaxNode edited)
    {
        var parsed = tree.WithRoot(edited);
        Assert.DoesNotContain(parsed.GetDiagnostics(), diagnostic => diagnostic.IsError);
        Assert.True(Formatter.HaveSameShape(parsed, edited.SyntaxTree), edited.ToFullString());
    }
}

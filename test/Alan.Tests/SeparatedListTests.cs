using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Languages.Alan;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Tests;

public sealed class SeparatedListTests
{
    private static readonly CallExpressionSyntax Call = Language.Alan.ParseText("m () : proc { f(a, (*A*) b (*B*) , -- C\n c); }")
        .GetRoot().DescendantNodes().OfType<CallExpressionSyntax>().Single();

    /// <summary>A digit is the index of an old argument, and `x` is a new one.</summary>
    [Theory]
    [InlineData("012", "f(a, (*A*) b (*B*) , -- C\n c)")]
    [InlineData("012x", "f(a, (*A*) b (*B*) , -- C\n c, x)")]
    [InlineData("x012", "f(x, a, (*A*) b (*B*) , -- C\n c)")]
    [InlineData("x12", "f(x, (*A*) b (*B*) , -- C\n c)")]
    [InlineData("12", "f(b (*B*) , -- C\n c)")]
    [InlineData("102", "f(b (*B*) , -- C\na, (*A*)  c)")]
    [InlineData("0012", "f(a, (*A*) a, b (*B*) , -- C\n c)")]
    [InlineData("", "f()")]
    public void Commas_keep_their_comments(string picks, string expected)
    {
        var fresh = AlanSyntaxFactory.NameExpression(AlanSyntaxFactory.ParseToken("x"));
        var arguments = picks.Select(pick => pick == 'x' ? fresh : Call.Arguments[pick - '0']);
        Assert.Equal(expected, Call.WithArguments(arguments).ToFullString());
    }

    [Fact]
    public void The_factory_keeps_them_too() =>
        Assert.Equal(Call.ToFullString(), AlanSyntaxFactory.CallExpression(Call.Name, Call.Arguments).ToFullString());

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Giving_any_node_its_own_list_changes_nothing(string name)
    {
        var changes =
            from tree in Checkout.Samples(Language.FromName(name))
            from node in WithOddCommas(tree).GetRoot().DescendantNodes()
            from list in node.GetType().GetProperties()
            where list.PropertyType.Name == typeof(SyntaxList<>).Name
            let copy = node.GetType().GetMethod("With" + list.Name).Invoke(node, [list.GetValue(node)])
            select (Before: node.ToFullString(), After: ((SyntaxNode)copy).ToFullString());
        Assert.Contains(changes, change => change.Before.Contains(",\t", StringComparison.Ordinal));
        Assert.All(changes, change => Assert.Equal(change.Before, change.After));
    }

    private static SyntaxTree WithOddCommas(SyntaxTree tree) => tree.WithChanges(
        tree.GetRoot().DescendantTokens().Where(token => token.Text == ",").Select(comma => new TextChange(comma.Span, " ,\t")));
}

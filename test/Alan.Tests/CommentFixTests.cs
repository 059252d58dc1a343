using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Tests;

/// <summary>No fix turns code into a comment, and a real comment in a wrong spelling is still mended.</summary>
public sealed class CommentFixTests
{
    private static readonly string[] Markers =
        ["//", "# ", "––", "-–", "–-", "−−", "＃", "％", "÷/", "/÷", "／／", "/×", "(∗", "（*", "（＊"];

    [Theory]
    [InlineData("Dana", "k := k // 2")]
    [InlineData("Dana", "k := k//n")]
    [InlineData("Dana", "k := k // misspelt")]
    [InlineData("Dana", "k := (k + 1) // -n # half of it")]
    [InlineData("Dana", "k := k // n writeInteger: k")]
    [InlineData("Dana", "k := k // n n := 1")]
    [InlineData("Dana", "k := k\n    // 2")]
    [InlineData("Dana", "k := k ＃ 2")]
    [InlineData("Dana", "k := 1 /* (* */ k := 2")]
    [InlineData("Dana", "/* one\n  k := 2 /* two */")]
    [InlineData("Dana", "(* one */ k := 2")]
    [InlineData("Zeno", "k := k // 2")]
    [InlineData("Zeno", "k := k # n")]
    [InlineData("Zeno", "k := k ％ 2")]
    [InlineData("Zeno", "k := k // n mod 2")]
    [InlineData("Alan", "k = k // 2\n + 1;")]
    [InlineData("Alan", "k = k\n – n\n + 1;")]
    [InlineData("Alan", "k = k +\n – n +\n 1;")]
    [InlineData("Alan", "k = k\n – readInteger()\n + 1;")]
    [InlineData("Alan", "k = k –– n\n;")]
    [InlineData("Alan", "k = k -– n\n;")]
    [InlineData("Alan", "k = k –-n\n;")]
    [InlineData("Alan", "k = k -// why not\n -n;")]
    [InlineData("Alan", "(* one * ) k = 2;")]
    [InlineData("Cimple", "k := k // 2")]
    [InlineData("Cimple", "k := k # 2")]
    [InlineData("Cimple", "k := k ＃ 2")]
    [InlineData("Cimple", "// see #1\n k := 2")]
    [InlineData("SimpLanPlus", "k = k ÷/ 2\n;")]
    [InlineData("SimpLanPlus", "k = k ／／ 2\n;")]
    [InlineData("SimpLanPlus", "k = k /× 2; /* why */")]
    public void What_may_be_code_gets_no_fix(string language, string statements)
    {
        var errors = Parse(language, statements).GetDiagnostics();
        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.Null(error.Fix));
    }

    [Theory]
    [InlineData("Dana", "k := 1 // start from one", "k := 1 # start from one")]
    [InlineData("Dana", "k := 1 // n is the count", "k := 1 # n is the count")]
    [InlineData("Dana", "k := 1\n  // done", "k := 1\n  # done")]
    [InlineData("Dana", "k := 1 ＃ start from one", "k := 1 # start from one")]
    [InlineData("Dana", "k := k /* 2 */ + 1", "k := k (* 2 *) + 1")]
    [InlineData("Zeno", "k := 1 # start from one", "k := 1 % start from one")]
    [InlineData("Zeno", "k := k /* 2 */ + 1", "k := k % 2 \n + 1")]
    [InlineData("Alan", "k = 1; // 2", "k = 1; -- 2")]
    [InlineData("Alan", "k = 1; – n", "k = 1; -- n")]
    [InlineData("Alan", "k = 1; -– n", "k = 1; -- n")]
    [InlineData("Alan", "k = 1; (∗ n ∗) k = 2;", "k = 1; (* n *) k = 2;")]
    [InlineData("Alan", "k = 1; (* start from one", "k = 1; (* start from one *)")]
    [InlineData("Alan", "k = k – n;", "k = k - n;")]
    [InlineData("Alan", "writeString(“a -- b”);", "writeString(\"a -- b\");")]
    [InlineData("Cimple", "k := 1; // n", "k := 1; # n #")]
    [InlineData("Cimple", "＃ n ＃ k := 1", "# n # k := 1")]
    [InlineData("SimpLanPlus", "k = k ÷ 2;", "k = k / 2;")]
    public void What_is_plain_is_mended(string language, string statements, string mended)
    {
        var tree = Parse(language, statements);
        var fixedTree = tree.WithChanges([Assert.Single(tree.GetDiagnostics()).Fix.Change]);
        Assert.Equal(Parse(language, mended).Text.ToString(), fixedTree.Text.ToString());
        Assert.Empty(fixedTree.Errors());
    }

    [Fact]
    public void A_marker_that_may_be_division_gets_advice_on_both_readings() =>
        Assert.Equal(
            "`//` means nothing in this language: division is written `/`, and a comment starts with `#`",
            Assert.Single(Parse("Dana", "k := k // 2").Errors()).Message);

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_marker_in_the_place_of_an_operator_never_becomes_a_comment(string name)
    {
        var language = Language.FromName(name);
        var operators = Checkout.Samples(language).SelectMany(tree => tree.GetRoot().DescendantTokens()
            .Where(token => token is { Parent.KindName: "BinaryExpression", TrailingTrivia: [] or [{ Text: " " }] })
            .Select(token => (Tree: tree, token.Span))).ToList();
        Seeded.ForAllSeeds(600, seed =>
        {
            var (tree, span) = operators[new Random(seed).Next(operators.Count)];
            var marker = Markers[seed % Markers.Length];

            // In the language's own spelling it is a comment already, and no fix makes it one.
            if ((name, marker.Trim()) is ("Dana", "#") or ("SimpLanPlus", "//") or ("Alan", "--") or ("Zeno", "%"))
                return;

            var broken = tree.WithChanges([new TextChange(span, marker)]);
            foreach (var error in broken.Errors().Where(error => error.Fix is not null))
            {
                var mended = broken.WithChanges([error.Fix.Change]);
                var isSilent = mended.Errors().Count == 0 && CommentCount(mended) > CommentCount(tree);
                Assert.False(isSilent, $"{marker}: {error}");
            }
        });
    }

    private static int CommentCount(SyntaxTree tree) =>
        tree.GetRoot().DescendantTokens().SelectMany(token => token.LeadingTrivia.Concat(token.TrailingTrivia))
            .Count(trivia => trivia.IsComment);

    private static SyntaxTree Parse(string language, string statements) => Language.FromName(language).ParseText(language switch
    {
        "Alan" => $"m () : proc k : int; n : int; {{\n{statements}\n}}",
        "Dana" => $"def m\n  var k n is int\n  {statements}\n  skip",
        "Cimple" => $"program m declare k, n; {{\n{statements}\n}}.",
        "SimpLanPlus" => $"int k; k = 1;\n{statements}\nk",
        "Zeno" => $"program var k, n : int\n{statements}\nend program",
        _ => throw new ArgumentOutOfRangeException(nameof(language)),
    });
}

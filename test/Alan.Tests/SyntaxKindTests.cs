using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Syntax;
using Alan.SyntaxGenerator;

namespace Alan.Tests;

/// <summary>The numbers of syntax kinds are public, so no edit of a grammar may move one.</summary>
public sealed class SyntaxKindTests
{
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Every_kind_is_recorded(string language)
    {
        var numbers = SyntaxGenerator.Program.Read(Checkout.PathOf(PathOf(language, "grammar"))).Numbers;
        Assert.True(numbers.ToString() == Checkout.Read(PathOf(language, "kinds")), "Run `make syntax`.");
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Reordering_the_rules_changes_no_number(string language)
    {
        var rules = LinesOf(language, "grammar");
        var before = Generate(language, rules);
        var after = Generate(language, rules.Reverse());
        Assert.Equal(KindsIn(before), KindsIn(after));
        Assert.Equal(SpellingsIn(before), SpellingsIn(after));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void An_inserted_rule_takes_the_next_numbers_and_changes_no_other(string language)
    {
        var rules = LinesOf(language, "grammar");
        var expected = KindsIn(Generate(language, rules));
        expected["NovelKeyword"] = expected.Values.Where(number => number < 128).Max() + 1;
        expected["Novelty"] = expected.Values.Max() + 1;
        Assert.Equal(expected, KindsIn(Generate(language, ["Novelty = 'novel' NAME", .. rules])));
    }

    [Fact]
    public void The_number_of_a_retired_kind_is_not_used_again()
    {
        var grammar = GrammarFile.Parse("Tiny", ["Fresh = 'fresh'"]);
        var numbers = new KindNumbers(grammar, ["9 OldKeyword", "128 Old"]);
        Assert.EndsWith("9 OldKeyword\n10 FreshKeyword\n128 Old\n129 Fresh\n", numbers.ToString(), StringComparison.Ordinal);
        Assert.Contains("null, \"fresh\"]", new SyntaxWriter(grammar, numbers).Write(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("127 LastKeyword")]
    [InlineData("9 OneKeyword", "9 OtherKeyword")]
    [InlineData("9 OneKeyword", "10 OneKeyword")]
    [InlineData("9 Fresh")]
    [InlineData("FreshKeyword")]
    public void A_record_that_cannot_serve_is_refused(params string[] record) =>
        Assert.Throws<FormatException>(() => new KindNumbers(GrammarFile.Parse("Tiny", ["Fresh = 'fresh'"]), record));

    [Fact]
    public void The_generator_and_the_library_number_the_common_tokens_alike() =>
        Assert.All(CommonToken.All, token =>
            Assert.Equal(token.Number, typeof(CommonKind).GetField(token.Kind[..^"Token".Length]).GetRawConstantValue()));

    private static string PathOf(string language, string extension) =>
        $"src/Alan.CodeAnalysis/Languages/{language}/{language}.{extension}";

    private static string[] LinesOf(string language, string extension) => Checkout.Read(PathOf(language, extension)).Split('\n');

    private static string Generate(string language, IEnumerable<string> rules)
    {
        var grammar = GrammarFile.Parse(language, rules);
        return new SyntaxWriter(grammar, new(grammar, LinesOf(language, "kinds"))).Write();
    }

    private static Dictionary<string, int> KindsIn(string code)
    {
        var members = Regex.Matches(code, @"^    (\w+) = (\d+),$", RegexOptions.Multiline);
        Assert.NotEmpty(members);
        return members.ToDictionary(member => member.Groups[1].Value, member => int.Parse(member.Groups[2].Value, provider: null));
    }

    private static string SpellingsIn(string code) => Assert.Single(Regex.Matches(code, "Spellings .*")).Value;
}

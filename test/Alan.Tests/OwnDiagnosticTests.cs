using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.Tests;

/// <summary>Diagnostics that a user of the library makes.</summary>
public sealed class OwnDiagnosticTests
{
    private const string Awkward = "a\"b\\c\n\e[31m{0}";

    private static readonly Location Place = Language.Alan.ParseText("m () : proc { }", "m.alan").GetRoot().FindToken(0).GetLocation();
    private static readonly DiagnosticDescriptor Rule = new("MY1", "Short names", "`{0}` is short", "Naming", Severity.Warning);

    [Fact]
    public void It_is_rendered_with_its_notes_and_its_fix()
    {
        var diagnostic = Diagnostic.Create(Rule, Place, "m")
            .WithRelated(new RelatedLocation(Place with { Span = new(7, 4) }, "of this type"))
            .WithFix(new("write `main`", new(Place.Span, "main")));
        const string Expected = """
            m.alan:1:1: warning MY1: `m` is short
                1 | m () : proc { }
                  | ^
            m.alan:1:8: note: of this type
                1 | m () : proc { }
                  |        ^^^^
                  = help: write `main`

            """;
        Assert.Equal(Expected, DiagnosticRenderer.Render(diagnostic));
        Assert.Equal("main", (string)JsonNode.Parse(DiagnosticReports.ToJson([diagnostic]))[0]["fix"]["replacement"]);
    }

    [Fact]
    public void Its_code_and_words_stay_text_everywhere()
    {
        var rule = new DiagnosticDescriptor(Awkward, Awkward, Awkward, "Odd", Severity.Error);
        var diagnostic = Diagnostic.Create(rule, Place).WithFix(new(Awkward, new(Place.Span, Awkward)));
        Assert.DoesNotContain('\e', DiagnosticRenderer.Render(diagnostic));
        Assert.DoesNotContain('\n', diagnostic.ToString());

        var entry = JsonNode.Parse(DiagnosticReports.ToJson([diagnostic]))[0];
        Assert.Equal([Awkward, Awkward], [(string)entry["code"], (string)entry["message"]]);
        var result = JsonNode.Parse(DiagnosticReports.ToSarif([diagnostic]))["runs"][0]["results"][0];
        Assert.Equal([Awkward, Awkward.Replace("{0}", "{{0}}")], [(string)result["ruleId"], (string)result["message"]["text"]]);
    }

    [Fact]
    public void Sarif_lists_its_rule_once_beside_the_compilers()
    {
        var own = Diagnostic.Create(Rule, Place, "m");
        var compilers = Language.Alan.Compile("m () : proc { x = 1; }").GetDiagnostics();
        var rules = JsonNode.Parse(DiagnosticReports.ToSarif([own, .. compilers, own]))["runs"][0]["tool"]["driver"]["rules"].AsArray();
        Assert.Equal(["AL0301", "MY1"], rules.Select(rule => (string)rule["id"]));
        Assert.Equal("Short names", (string)rules[1]["shortDescription"]["text"]);
        Assert.Equal("Naming", (string)rules[1]["properties"]["tags"][0]);
    }

    [Fact]
    public void Bad_arguments_are_refused_at_once()
    {
        Assert.Throws<ArgumentException>("id", () => new DiagnosticDescriptor("AL0006", "t", "m", "c", Severity.Error));
        Assert.Throws<ArgumentException>("location", () => Diagnostic.Create(Rule, default, "m"));
        Assert.Throws<ArgumentException>("location", () => Diagnostic.Create(Rule, Place with { Span = new(10, 10) }, "m"));
        Assert.Throws<ArgumentException>("fix", () => Diagnostic.Create(Rule, Place, "m").WithFix(new("t", new(new(99, 0), ""))));
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.Tests;

/// <summary>The reports of <c>check</c> in SARIF and JSON.</summary>
public sealed class ReportTests : IDisposable
{
    private const string Misspelt = "m () : proc { writeIntger(1); }";

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Every_code_has_the_title_of_its_heading()
    {
        var page = Checkout.Read("docs/diagnostics.md");
        var headings = Regex.Matches(page, @"^### (AL\d{4}): (.*?)( \((a )?warning.*\))?$", RegexOptions.Multiline);
        Assert.NotEmpty(headings);
        Assert.All(headings, heading => Assert.Equal(heading.Groups[2].Value, DiagnosticTitles.Of(heading.Groups[1].Value)));
    }

    [Fact]
    public void A_rule_has_the_texts_that_GitHub_requires()
    {
        var run = RunOf(Misspelt);
        var rule = Assert.Single(run["tool"]["driver"]["rules"].AsArray());
        Assert.Equal("AL0301", (string)rule["id"]);
        Assert.Equal("A name that is not declared.", (string)rule["shortDescription"]["text"]);
        Assert.Equal("A name that is not declared.", (string)rule["fullDescription"]["text"]);
        Assert.Contains("docs/diagnostics.md", (string)rule["help"]["text"], StringComparison.Ordinal);
        Assert.True((bool)run["invocations"][0]["executionSuccessful"]);
    }

    [Fact]
    public void Braces_are_doubled_in_messages_but_not_in_inserted_text()
    {
        var result = RunOf("m () : proc { ;")["results"][0];
        var fix = result["fixes"][0];
        Assert.Equal("expected `}}`, but found the end of the file", (string)result["message"]["text"]);
        Assert.Equal("insert `}}`", (string)fix["description"]["text"]);
        Assert.Equal("}", (string)fix["artifactChanges"][0]["replacements"][0]["insertedContent"]["text"]);
    }

    [Fact]
    public void Quoted_text_is_not_taken_for_a_link() =>
        Assert.Equal(
            """write `"\[a\](0)\\n"`""",
            (string)RunOf("m () : proc { writeString(“[a](0)\\n”); }")["results"][0]["fixes"][0]["description"]["text"]);

    [Theory]
    [InlineData("./src//a b#1%.alan", "src/a%20b%231%25.alan", "%SRCROOT%")]
    [InlineData("../c:α.alan", "../c%3A%CE%B1.alan", "%SRCROOT%")]
    [InlineData("//tmp/./a?.alan", "file:///tmp/a%3F.alan", "")]
    public void A_path_becomes_a_URI(string path, string uri, string baseId)
    {
        var artifact = RunOf(Misspelt, path)["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"];
        Assert.Equal((uri, baseId), ((string)artifact["uri"], (string)artifact["uriBaseId"] ?? ""));
    }

    [Fact]
    public void Fingerprints_differ_and_survive_a_move()
    {
        static string[] Fingerprints(string source) =>
            [.. RunOf(source)["results"].AsArray().Select(result => (string)result["partialFingerprints"]["primaryLocationLineHash"])];
        var before = Fingerprints("m () : proc {\nreturn 1;\n}");
        var after = Fingerprints("\nm () : proc {\n    return 1;\n    return 1;\n}");
        Assert.Equal(Assert.Single(before), after[0]);
        Assert.Equal(2, after.Distinct().Count());
    }

    [Theory, InlineData("absent.alan", "there is no such file"), InlineData("absent.svm", "there is no such file"), InlineData("folder", "it is a folder")]
    public void A_file_that_cannot_be_read_shows_in_both_reports(string path, string reason)
    {
        _shell.With("p.alan", Misspelt).Output("mkdir folder");
        var sarif = _shell.Run($"alanc check --format sarif {path} p.alan");
        var run = JsonNode.Parse(sarif.Output)["runs"][0];
        var notification = Assert.Single(run["invocations"][0]["toolExecutionNotifications"].AsArray());
        Assert.Equal(2, sarif.Status);
        Assert.False((bool)run["invocations"][0]["executionSuccessful"]);
        Assert.Equal($"error: cannot read {path}: {reason}", $"{notification["level"]}: {notification["message"]["text"]}");
        Assert.Equal(path, (string)notification["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]);
        Assert.Equal("AL0301", (string)Assert.Single(run["results"].AsArray())["ruleId"]);
        Assert.Equal(_shell["p.alan"], new Uri(new Uri((string)run["originalUriBaseIds"]["%SRCROOT%"]["uri"]), "p.alan").LocalPath);

        var json = _shell.Run($"alanc check --format json {path} p.alan");
        var entries = JsonNode.Parse(json.Output).AsArray().Select(entry => $"{entry["path"]}:{entry["line"]} {entry["code"]}");
        Assert.Equal(2, json.Status);
        Assert.Equal([$"{path}:1 AL0006", "p.alan:1 AL0301"], entries);
    }

    private static JsonNode RunOf(string source, string path = "p.alan")
    {
        var diagnostics = Compilation.Create(Language.Alan.ParseText(source, path)).GetDiagnostics();
        return JsonNode.Parse(DiagnosticReports.ToSarif(diagnostics))["runs"][0];
    }
}

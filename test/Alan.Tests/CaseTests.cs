using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary>The programs of test/cases, in every engine that their language has.</summary>
public sealed class CaseTests
{
    public static TheoryData<string> Succeeding =>
        [.. Checkout.Programs("test/cases").Where(path => path.Contains("/programs/", StringComparison.Ordinal))];

    public static TheoryData<string> Erroneous =>
        [.. Checkout.Programs("test/cases").Where(path => path.Contains("erroneous", StringComparison.Ordinal))];

    [Theory, MemberData(nameof(Case.Paths), MemberType = typeof(Case))]
    public void Every_engine_gives_the_recorded_result(string path)
    {
        var (program, expected) = Case.Read(path);
        var skipped = Case.Beside(path, ".skip").Split('\n').Select(line => line.Split(' ')[0]);
        var engines = Engine.NamesFor(program.Language).Select(Engine.Parse).Where(engine => !skipped.Contains(engine.Kind));
        foreach (var engine in engines)
        {
            var actual = (engine with { Limits = new() }).Run(program);
            Assert.True(engine.Agrees(expected, actual), $"{engine}: {actual}\n{actual.Output}");
        }
    }

    [Theory, MemberData(nameof(Succeeding))]
    public void Native_code_is_right_without_checks_and_with_debug_information(string path)
    {
        var (program, expected) = Case.Read(path);
        Assert.Equal(expected, new Engine("native", new() { Unchecked = true, Optimize = path.Length % 2 == 0 }).Run(program));
        Assert.Equal(expected, new Engine("native", new() { DebugInfo = true, Optimize = true }).Run(program));
    }

    [Theory, MemberData(nameof(Erroneous))]
    public void A_wrong_program_has_its_first_error_at_the_mark(string path)
    {
        var tree = Checkout.Parse(path);
        var marks = tree.Text.ToString().Split('\n').Select(line => Regex.Match(line, @"(--|#|//|%) error (?<code>AL\d+)"));
        var (line, mark) = marks.Index().First(pair => pair.Item.Success);
        var isStrict = Case.Beside(path, ".flags").Contains("--strict", StringComparison.Ordinal);
        var first = tree.Errors(new() { Strict = isStrict })[0];
        Assert.Equal((line, mark.Groups["code"].Value), (first.Location.Start.Line, first.Code));
    }

    /// <summary>These are the worked examples of the languages' definitions.</summary>
    [Theory, InlineData("larger.alan", "quads"), InlineData("factorial.ci", "quads"), InlineData("tally.ci", "quads"), InlineData("tally.ci", "symbols"), InlineData("entries.slp", "symbols")]
    public void A_listing_is_the_courses_line_for_line(string name, string stage)
    {
        var compilation = Compilation.Create(Checkout.Parse($"test/listings/{name}"));
        Assert.Equal(
            Case.Beside($"test/listings/{name}", stage),
            stage == "quads" ? compilation.GetQuads().ToString() : compilation.GetSymbolListing());
    }
}

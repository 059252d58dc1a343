using System.Text;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary>The programs of test/cases, in every engine that their language has.</summary>
public sealed class CaseTests
{
    public static TheoryData<string> Runnable =>
        [.. Checkout.Programs("test/cases").Where(path => !path.Contains("erroneous", StringComparison.Ordinal))];

    public static TheoryData<string> Erroneous =>
        [.. Checkout.Programs("test/cases").Where(path => path.Contains("erroneous", StringComparison.Ordinal))];

    [Theory, MemberData(nameof(Runnable))]
    public void Every_engine_gives_the_recorded_result(string path)
    {
        var tree = Checkout.Parse(path);
        var program = new TestProgram(Language.Of(tree), tree.Text.ToString(), Beside(path, ".input"));
        var skipped = Beside(path, ".skip").Split('\n').Select(line => line.Split(' ')[0]);
        var fails = path.Contains("failing", StringComparison.Ordinal);
        foreach (var engine in Engine.NamesFor(program.Language).Select(Engine.Parse)
            .Where(engine => !skipped.Contains(engine.Kind)))
        {
            var outcome = (engine with { Limits = new() }).Run(program);
            Assert.Equal(
                (engine.ToString(), Beside(path, ".result"), fails ? 70 : 0, fails),
                (engine.ToString(), outcome.Output, outcome.Status, outcome.Message.Length > 0));
        }
    }

    [Theory, MemberData(nameof(Erroneous))]
    public void A_wrong_program_has_its_first_error_at_the_mark(string path)
    {
        var tree = Checkout.Parse(path);
        var marked = Array.FindIndex(tree.Text.ToString().Split('\n'), line => Regex.IsMatch(line, @"(--|#|//|%) error\b"));
        Assert.Equal(
            marked,
            tree.Errors(new() { Strict = Beside(path, ".flags").Contains("--strict", StringComparison.Ordinal) })[0].Location.Start.Line);
    }

    /// <summary>These are the worked examples of the languages' definitions.</summary>
    [Theory, InlineData("larger.alan", "quads"), InlineData("factorial.ci", "quads"), InlineData("tally.ci", "quads"), InlineData("tally.ci", "symbols"), InlineData("entries.slp", "symbols")]
    public void A_listing_is_the_courses_line_for_line(string name, string stage)
    {
        var compilation = Compilation.Create(Checkout.Parse($"test/listings/{name}"));
        Assert.Equal(
            Beside($"test/listings/{name}", stage),
            stage == "quads" ? compilation.GetQuads().ToString() : compilation.GetSymbolListing());
    }

    private static string Beside(string path, string extension) =>
        Checkout.PathOf(Path.ChangeExtension(path, extension)) is var file && File.Exists(file)
            ? File.ReadAllText(file, Encoding.Latin1)
            : "";
}

using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.Tests;

public sealed class DiagnosticTests
{
    private static readonly List<(string Heading, string[] Info, string Code)> Documented =
        [.. Sugar.CodeBlocks(Checkout.Read("docs/diagnostics.md"))];

    /// <summary>Examples that cannot stand in a page.</summary>
    private static readonly Dictionary<string, Func<string>> Described = new()
    {
        ["AL0001"] = () => new(' ', SourceText.MaxSize + 1),
        ["AL0002"] = () => "\u007FELF\u0002\u0001\0\0\0\0\0\0\0",
        ["AL0003"] = () => "",
        ["AL0004"] = () => "m () : proc " + "{".Times(2000) + "}".Times(2000),
        ["AL0005"] = () => $"m () : proc {{ writeInteger(1{" + 1".Times(100_000)}); }}",
        ["AL0107"] = () => "m () : proc { writeString(\"\u0007\"); }",
    };

    public static TheoryData<string> MarkedFiles => [.. Checkout.Programs("test/diagnostics")];

    public static TheoryData<string> Codes => [.. Documented.Select(block => block.Heading[..6]).Distinct()];

    /// <summary>
    /// A comment line of carets marks a span in the nearest line of code above it. A diagnostic with no mark fails the
    /// test.
    /// </summary>
    [Theory, MemberData(nameof(MarkedFiles))]
    public void Diagnostics_are_exactly_those_marked(string path)
    {
        var tree = Checkout.Parse(path);
        var (expected, codeLine) = (new List<string>(), 0);
        foreach (var (number, line) in tree.Text.ToString().Split('\n').Index())
        {
            if (Regex.Match(line, @"^\s*(?:--|#|//|%)\s*(\^+) (error|warning) (AL\d{4})") is { Success: true } mark)
                expected.Add($"{codeLine + 1}:{mark.Groups[1].Index + 1}+{mark.Groups[1].Length} {mark.Groups[2]} {mark.Groups[3]}");
            else
                codeLine = number;
        }

        Assert.NotEmpty(expected);
        var actual = Compilation.Create(tree).GetDiagnostics().Select(d =>
            $"{d.Location.Start.Line + 1}:{d.Location.Start.Column + 1}+{Math.Max(d.Location.Span.Length, 1)} {d.Severity.ToString().ToLowerInvariant()} {d.Code}");
        Assert.Equal(
            string.Join('\n', expected.Order(StringComparer.Ordinal)),
            string.Join('\n', actual.Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void The_page_lists_every_code_once()
    {
        var declared = Directory.EnumerateFiles(Checkout.PathOf("src"), "*Messages.cs", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"\b(?:Error|Warning|new)\((\d+),"))
            .Select(match => $"AL{match.Groups[1].Value.PadLeft(4, '0')}");
        Assert.Equal(
            declared.Order(StringComparer.Ordinal),
            Regex.Matches(Checkout.Read("docs/diagnostics.md"), @"^### (AL\d{4})", RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value));
    }

    [Theory, MemberData(nameof(Codes))]
    public void An_example_gives_just_its_code_and_its_fix_mends_it(string code)
    {
        foreach (var (_, info, example) in Documented.Where(block => block.Heading.StartsWith(code, StringComparison.Ordinal)))
        {
            ImmutableArray<Diagnostic> Check(SourceText text) => info[0] == "svm"
                ? SvmProgram.Assemble(text).Diagnostics
                : Compilation.Create(
                    (Language.FromName(info[0]) ?? Language.Alan).ParseText(text),
                    new() { Strict = info.Contains("strict") })
                    .GetDiagnostics();

            var text = SourceText.From(info[0] == "text" ? Described[code]() : example);
            var diagnostic = Assert.Single(Check(text));
            Assert.Equal((code, info.Contains("fix")), (diagnostic.Code, diagnostic.Fix is not null));
            if (diagnostic.Fix is { } fix)
                Assert.DoesNotContain(Check(text.WithChanges(fix.Change)), after => after.Severity == Severity.Error);
        }
    }

    /// <summary>The right place is the line of the deleted token or of a neighbour.</summary>
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Deleting_one_token_mostly_gives_one_error_there(string name)
    {
        var (language, random, misses, invalid) = (Language.FromName(name), new Random(8), new List<string>(), 0);
        var samples = Checkout.Samples(language)
            .Select(tree => (tree.Text, Tokens: tree.GetRoot().DescendantTokens().Where(token => token.Text.Length > 0).ToList()))
            .ToList();
        while (invalid < 1000)
        {
            var (text, tokens) = samples[random.Next(samples.Count)];
            var index = random.Next(tokens.Count);
            var errors = language.ParseText(text.WithChanges(new TextChange(
                tokens[index].Span,
                " ".Times(tokens[index].Span.Length)))).Errors();
            int LineOf(int token) => text.GetLinePosition(tokens[Math.Clamp(token, 0, tokens.Count - 1)].Span.Start).Line;
            invalid += errors.Count > 0 ? 1 : 0;
            if (errors.Count > 1
                || errors is [{ Location.Start.Line: var line }] && (line < LineOf(index - 1) || line > LineOf(index + 1)))
                misses.Add($"{(errors.Count > 1 ? "many" : "away")} {(tokens[index].IsName ? "name" : tokens[index].Text)} in {tokens[index].Parent.KindName}");
        }

        var worst = string.Join(
            "; ",
            misses.CountBy(miss => miss).OrderByDescending(pair => pair.Value).Take(12).Select(pair => $"{pair.Value} {pair.Key}"));
        Console.WriteLine($"{name}: one error at the right place for {100 - misses.Count / 10.0}% of deletions; missed most: {worst}");
        Assert.True(misses.Count <= 150, worst);
    }

    [Theory, InlineData("x ^= 1;"), InlineData("x = 0x10;"), InlineData("x = x++;"), InlineData("if (x <=> 1) ;"), InlineData("else x = 1;")]
    public void A_slip_with_no_sure_mending_is_one_error_on_its_line_with_no_fix(string statement)
    {
        var error = Assert.Single(Language.Alan.ParseText($"m () : proc x : int; {{\n x = 1;\n\n {statement}\n}}").Errors());
        Assert.Equal((3, null), (error.Location.Start.Line, error.Fix));
    }

    [Fact]
    public void Carets_line_up_under_tabs_and_wide_characters_and_controls_are_escaped()
    {
        var diagnostic =
            Assert.Single(Language.Alan.Compile("m () : proc {\n\t(* \u6F22\u001B *) writeIntger(1);\n}").GetDiagnostics());
        Assert.Equal(
            "test:2:11: error AL0301: `writeIntger` is not declared\n"
            + "    2 |         (* \u6F22\\x1B *) writeIntger(1);\n"
            + "      |                      ^^^^^^^^^^^\n"
            + "      = help: did you mean `writeInteger`?\n",
            DiagnosticRenderer.Render(diagnostic));
    }

    [Fact]
    public void SimpLanPlus_reports_every_unknown_character_and_those_first() =>
        Assert.Equal(
            ["3:6 AL0101", "3:7 AL0101", "4:1 AL0101", "2:1 AL0301"],
            Language.SimpLanPlus.Compile("int x;\ny = 1;\nx = 1$$;\n?x").GetDiagnostics()
                .Select(d => $"{d.Location.Start.Line + 1}:{d.Location.Start.Column + 1} {d.Code}"));

    [Theory]
    [InlineData("int x; void f(int n) { if (n == 0) { x = 1; } else { f(n - 1); } } f(2); x", 0)]
    [InlineData("int x; void f(int n) { if (n > 0) { f(n - 1); } } f(2); x", 1)]
    [InlineData("int x; void f() { f(); } f(); x", 0)]
    [InlineData("void f() { f(); } int x; f(); x", 1)]
    [InlineData("int f() { int v; f() + v } 1", 1)]
    [InlineData("int x; int f(int n) { int g() { f(n - 1) } if (n == 0) { x } else { g() } } f(1)", 1)]
    public void Needs_and_gives_are_solved_through_recursion(string source, int errors) =>
        Assert.Equal(
            Enumerable.Repeat("AL0505", errors),
            Language.SimpLanPlus.ParseText(source).Errors().Select(error => error.Code));

    [Fact]
    public void Cimple_reports_errors_in_the_order_in_which_a_reader_meets_them() =>
        Assert.Equal(
            ["AL0301", "AL0425"],
            Language.Cimple.Compile("program p\nfunction f()\n{ x := 1 }\n{ print(f()) }.").GetDiagnostics().Select(d => d.Code));
}

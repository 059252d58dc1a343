using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Mips;
using Alan.CodeAnalysis.Emit.Risc;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Low.Steps;
using Alan.CodeAnalysis.Low.TextForm;
using Alan.CodeAnalysis.Low.Translation;
using Alan.CodeAnalysis.Quads;

namespace Alan.Tests;

public sealed class LowFormTests
{
    public static IEnumerable<object[]> StepCases =>
        Pipeline.Steps.SelectMany(step => CasesOf(step).Keys.Select(title => (object[])[step.Name, title]));

    /// <summary>Each step alone, on the <see cref="DiffCases"/> in test/steps/NAME.low.</summary>
    [Theory, MemberData(nameof(StepCases))]
    public void A_step_makes_the_marked_changes(string name, string title)
    {
        var step = Pipeline.Steps.Single(step => step.Name == name);
        var lines = CasesOf(step)[title];
        var machine = title.StartsWith("on MIPS", StringComparison.Ordinal) ? new RiscBackend(new MipsMachine()).Traits : LlvmBackend.Traits;
        var module = LowParser.Parse(DiffCases.Before(lines), machine);
        if (!step.IsNeeded(module, new(new(), DebugLevel.None, default)) && machine.HasOptimizer)
            module = LowParser.Parse(DiffCases.Before(lines), X64Writer.Traits);
        LowVerifier.Check(module, Constructs.All);

        step.Run(module, default);
        LowVerifier.Check(module, Constructs.All & ~step.Removes);
        Assert.Equal(Canonical(LowParser.Parse(DiffCases.After(lines), machine)), Canonical(module));
    }

    [Fact]
    public void The_docs_list_every_step_and_show_a_module_as_the_printer_spells_it()
    {
        var page = Checkout.Read("docs/architecture.md");
        Assert.All(Pipeline.Steps, step => Assert.Contains($"| `{step.Name}` |", page));

        var example = Sugar.CodeBlocks(page).Single(block => block.Info is ["low"]).Code;
        var module = LowParser.Parse(example, LlvmBackend.Traits);
        LowVerifier.Check(module, Constructs.None);
        Assert.Equal(example, new LowPrinter(module).Print());
    }

    [Fact]
    public void Loops_that_nest_without_limit_are_not_all_listed()
    {
        const int Depth = 2000;
        var tops = Enumerable.Range(0, Depth).Select(level => $"jump to top{level}\n top{level}:\n");
        var bottoms = Enumerable.Range(0, Depth).Reverse().Select(level => $"branch.eq %i, 0 to top{level} else end{level}\n end{level}:\n");
        var module = LowParser.Parse($"function f(%i: i32) {{\n{string.Concat(tops.Concat(bottoms))} return\n}}", X64Writer.Traits);
        var loops = new LoopForest(module.Main).Loops;
        Assert.True(loops[0].IsInnermost);
        Assert.InRange(loops.Sum(loop => loop.Blocks.Count), 1, 30 * module.Main.Blocks.Count);
    }

    [Fact]
    public void Every_step_has_cases_where_it_fires_and_cases_where_it_does_not() => Assert.All(Pipeline.Steps, step =>
        Assert.Equal([false, true], CasesOf(step).Values.Select(DiffCases.HasChanges).Distinct().Order()));

    [Theory]
    [InlineData(
        "routine f(ref a: []int, i: int): int { \n $p: *int = element.checked &a, i \n $x: int = load $p \n return $x \n }",
        """
        function r0.f(%a: ptr, %length: i32, %i: i32): i32 {
            check.below.indexoutofbounds %i, %length (%i, %length)
            %p: ptr = offset.unsigned %a, %i, 4L
            %x: i32 = load %p
            return %x
        }
        """)]
    [InlineData(
        "routine f(a: [2]int): [2]int { \n return a \n }",
        """
        function r0.f(%result: ptr, %a: ptr) {
            slot $a.0: i32 * 2 argument
            move $a.0, %a, 8L
            move %result, $a.0, 8L
            return
        }
        """)]
    [InlineData(
        "routine f(ref b: byte) { \n var c: byte \n b = add b, c \n return \n }",
        """
        function r0.f(%b: ptr) {
            %c: i32 = copy.initial 0
            %old: i32 = load.byte %b
            %sum: i32 = add %old, %c
            %new: i32 = and %sum, 255
            store.byte %b, %new
            return
        }
        """)]
    public void Translation_makes_scalars_of_references_arrays_and_bytes(string quads, string expected)
    {
        var module = ProgramTranslator.Translate(QuadText.Parse(quads), LlvmBackend.Traits, new(null, DebugLevel.None, default));
        Assert.Equal(Canonical(LowParser.Parse(expected, LlvmBackend.Traits)), Regex.Replace(Canonical(module), @" @\d+| blame \d+ \d+", ""));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void After_every_step_the_text_parses_back(string name)
    {
        static void RoundTrip(string step, Module module, TimeSpan elapsed)
        {
            var parsed = LowParser.Parse(new LowPrinter(module).Print(), module.Machine);
            LowVerifier.Check(parsed, Constructs.All);
            Assert.Equal(Canonical(module), Canonical(parsed));
        }

        foreach (var (index, tree) in Checkout.Samples(Language.FromName(name)).Index())
        {
            var quads = Compilation.Create(tree, new() { Optimize = true }).GetQuads();
            var debug = index % 4 == 0 ? DebugLevel.Full : DebugLevel.None;
            Pipeline.Run(quads, LlvmBackend.Traits, new(new(), debug, default) { Verify = true, AfterStep = RoundTrip });
        }
    }

    [Theory]
    [InlineData("%x: i32 = copy 1", "only terminator")]
    [InlineData("return \n return", "only terminator")]
    [InlineData("%x: i32 = add 1, 2L \n return", "wrong number or type")]
    [InlineData("%x: ptr = load.byte null \n return", "wrong number or type")]
    [InlineData("call main(1) \n return", "wrong number or type")]
    [InlineData("return 1", "wrong number or type")]
    [InlineData("branch 1, 2 to a else a \n a: \n return", "wrong number or type")]
    [InlineData("%x: i32 = copy 1 \n %x: ptr = copy null \n return", "wrong type")]
    [InlineData("jump \n a: \n return", "wrong labels")]
    [InlineData("branch.eq 1, 2 to a else b \n a: \n %x: i32 = copy 1 \n jump to b \n b: \n %y: i32 = copy %x \n return", "may not be set")]
    [InlineData("check.ne.divisionbyzero 1, 0 \n return", "still a check")]
    [InlineData("call main() catch a \n return \n a: \n return", "still has a handler")]
    [InlineData("store $x, 1 \n return \n } \n function other() { \n slot $x: i32 \n return", "not the function's")]
    public void The_verifier_names_the_fault(string body, string fault)
    {
        var module = LowParser.Parse($"function main() {{\n{body}\n}}", LlvmBackend.Traits);
        Assert.Matches($"^In main, .*{fault}", Assert.Throws<InvalidOperationException>(() => LowVerifier.Check(module, Constructs.None)).Message);
    }

    [Theory]
    [InlineData("function f() {\n frobnicate\n}", "line 2: there is no operation `frobnicate`")]
    [InlineData("function f() {\n\n return %x\n}", "line 3: %x is not defined")]
    [InlineData("function f() {\n jump to nowhere\n}", "line 2: nowhere is not defined")]
    [InlineData("global g: i32\nglobal g: i32", "line 2: g is declared twice")]
    [InlineData("function f() {", "line 1: f is not closed")]
    public void The_parser_names_the_line(string text, string message) =>
        Assert.Equal(message, Assert.Throws<FormatException>(() => LowParser.Parse(text, LlvmBackend.Traits)).Message);

    [Theory, InlineData("llvm", "inlining"), InlineData("mips", "promotion")]
    public void The_passes_for_a_back_end_are_reported_and_obey_the_list(string target, string pass)
    {
        const string Source = "program p declare i; function f(in x) { return (x + 1) } { while (i < 9) { i := f(in i) }; print(i) }.";
        List<string> Heard(bool hasPasses)
        {
            var heard = new List<string>();
            var options = new CompilationOptions { Optimize = true, Log = heard.Add, Optimizer = new() { AfterPass = result => heard.Add(result.Pass.Name) } };
            options = hasPasses ? options : options with { Optimizer = options.Optimizer with { Passes = [] } };
            Compilation.Create(Language.Cimple.ParseText(Source), options).GetCode(CodeTarget.FromName(target));
            return heard;
        }

        Assert.Contains(pass, Heard(hasPasses: true));
        Assert.Contains(Heard(hasPasses: true), line => line.StartsWith($"pass {pass}", StringComparison.Ordinal));
        Assert.All(Heard(hasPasses: false), line => Assert.StartsWith("step ", line, StringComparison.Ordinal));
    }

    private static Dictionary<string, string[]> CasesOf(Step step) => DiffCases.Read($"test/steps/{step.Name}.low");

    /// <summary>The text with each function's registers and labels numbered as they come, so that a case can name them as it likes.</summary>
    private static string Canonical(Module module) => string.Concat(new LowPrinter(module).Print().Split("\nfunction ").Select(function =>
    {
        var numbers = new Dictionary<string, int>();
        return Regex.Replace(function, @"%[\w.]+|(?<![\w$.])b\d+\b", name =>
        {
            numbers.TryAdd(name.Value, numbers.Count);
            return $"{name.Value[0]}{numbers[name.Value]}";
        }) + "\n";
    }));
}

using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Low.Steps;
using Alan.CodeAnalysis.Low.TextForm;
using Alan.CodeAnalysis.Optimization;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation.Kernels;
using Xunit.Abstractions;

namespace Alan.Tests;

/// <summary>What <c>-O</c> does to loops, on the fuzzer's kernels.</summary>
public sealed class KernelTests(ITestOutputHelper log)
{
    private const string Sweep = """
        main () : proc
            a : int [999];
            i : int;
            deep (n : int) : int { return deep(n + 1) + 1; }
        {
            i = readInteger();
            while (i < 999) { a[i] = a[i] + i * i; i = i + 1; }
            writeInteger(a[readInteger()]);
            if (readInteger() > 0) writeInteger(deep(0));
        }
        """;

    private static readonly string[] Transformations = ["ranges", "jamming", "strips", "records", "predication", "base cases"];

    [Theory, InlineData("alan"), InlineData("dana"), InlineData("zeno")]
    public void Each_transformation_is_triggered_and_keeps_the_results(string name)
    {
        const int Programs = 100;
        const int RunsOfEach = 3;
        var programs = Enumerable.Range(0, Programs).Select(seed => KernelGenerator.Generate(Language.FromName(name), seed)).ToList();
        var triggers = programs.SelectMany(program => TransformationsOf(program).Select(found => (Name: found, Program: program)))
            .ToLookup(pair => pair.Name, pair => pair.Program);
        foreach (var transformation in Transformations)
        {
            log.WriteLine($"{transformation}: {triggers[transformation].Count()} of {Programs}");
            Assert.True(triggers[transformation].Count() >= Programs / 10, $"{transformation} is too rare");
        }

        foreach (var program in Transformations.SelectMany(transformation => triggers[transformation].Take(RunsOfEach)).Distinct())
        {
            var expected = Engine.Reference.Run(program);
            Assert.Contains(expected.Status, (int[])[0, Outcome.RuntimeError]);
            Assert.Equal(expected.WithoutTrace(), Engine.Parse("llvm-O").Run(program));
        }
    }

    [Theory, InlineData("llvm-O"), InlineData("direct-O")]
    public void A_variable_that_SSA_gives_up_on_may_hold_anything(string engine)
    {
        var numbers = Enumerable.Range(0, 200).ToList();
        var source = $$"""
            main () : proc
                a : int [9]; op : int; {{string.Concat(numbers.Select(number => $"v{number} : int; "))}}
            {
                op = readInteger();
                while (op >= 0) {
                    {{string.Join(" else ", numbers.Select(number => $"if (op == {number}) v{number} = readInteger();"))}}
                    op = readInteger();
                }
                {{string.Concat(numbers.Select(number => $"writeInteger(v{number} / 2); "))}}
                writeInteger(a[v199] + a[v0]);
            }
            """;
        var program = new TestProgram(Language.Alan, source, string.Concat(numbers.Select(number => $"{number} -7 ")) + "-1");
        Assert.Equal(Engine.Reference.Run(program).WithoutTrace(), Engine.Parse(engine).Run(program));
    }

    [Theory, InlineData("0 998 0", 0), InlineData("0 999 0", 70), InlineData("-1 0 0", 70), InlineData("5 7 1", 70)]
    public void A_program_with_AVX2_does_the_same_on_a_processor_without(string input, int status)
    {
        using var shell = new Shell().With("p.alan", Sweep);
        Assert.Contains("ymm", shell.Output("alanc -O p.alan && cat p.asm"));
        var expected = shell.Run("alanc run --interpret p.alan", input).WithoutTrace();
        Assert.Equal(status, expected.Status);
        Assert.Equal(expected, shell.Run("./a.out", input));
        Assert.Equal(expected, shell.Run("qemu-x86_64 -cpu qemu64 ./a.out", input));
    }

    [Fact]
    public void That_processor_does_refuse_AVX2()
    {
        using var shell = new Shell().With("p.alan", Sweep);
        Assert.NotEqual(0, shell.Run("alanc -O --cpu x86-64-v3 p.alan && ulimit -c 0 && qemu-x86_64 -cpu qemu64 ./a.out", "0 998 0").Status);
    }

    [Theory]
    [InlineData(Sweep, "x86-64")]
    [InlineData("main () : proc { writeInteger(readInteger() * 3); }", "")]
    public void There_is_one_copy_for_a_named_processor_or_where_vectors_cannot_help(string source, string cpu)
    {
        var assembly = Compilation.Create(Language.Alan.ParseText(source), new() { Optimize = true, Cpu = cpu == "" ? null : cpu }).GetCode(Target.Assembly);
        Assert.DoesNotContain("portable", assembly);
        Assert.DoesNotContain("ymm", assembly);
    }

    private static HashSet<string> TransformationsOf(TestProgram program)
    {
        var found = new HashSet<string>();
        var before = "";
        void NoteStep(string step, Module module, TimeSpan elapsed)
        {
            var after = new LowPrinter(module).Print();
            if (after != before)
                found.Add(step);
            if (step == "recursion" && module.Functions.Exists(function => function.Hints.HasFlag(FunctionHints.Inline) && function.Origin is null && function.Blocks.Count > 1))
                found.Add("base cases");
            before = after;
        }

        void NotePass(PassResult result)
        {
            if (result.After != result.Before)
                found.Add(result.Pass.Name);
        }

        var quads = program.Compile(new() { Optimize = true }).GetQuads();
        var optimizer = new Optimizer { AfterPass = NotePass };
        Pipeline.Run(quads, LlvmBackend.Traits, new(optimizer, DebugLevel.None, default) { Verify = true, AfterStep = NoteStep });
        return found;
    }
}

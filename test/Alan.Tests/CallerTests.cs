using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary>What a run-time error says after its first line.</summary>
public sealed class CallerTests
{
    private static readonly Engine Interpreter = Engine.Reference with { Limits = new() { MaxMemoryBytes = long.MaxValue } };
    private static readonly Engine Direct = Engine.Parse("direct");
    private static readonly Engine[] Tracing = [Interpreter, Direct, new("llvm", new() { DebugInfo = true })];

    [Theory, MemberData(nameof(Traces.Names), MemberType = typeof(Traces))]
    public void An_error_names_its_array_and_its_callers(string name)
    {
        var (program, expected) = Traces.Named(name);
        Assert.All(Tracing, engine => Assert.Equal(expected, engine.Run(program).AtAnyDepth()));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Generated_programs_that_fail_say_the_same_in_each_engine(string name) => Seeded.ForAllSeeds(5, seed =>
    {
        const int Attempts = 2000;
        var programs = Enumerable.Range(seed / 2, Attempts).Select(next => Differential.ProgramFor(Language.FromName(name), next));
        var program = programs.First(candidate => HasCallers(Engine.Reference.Run(candidate)));
        var expected = Engine.Reference.Run(program);
        Assert.All(Tracing, engine => Assert.Equal(expected, engine.Run(program)));
    });

    /// <summary>Routine n is on line n + 2, and calls the routine that the input names. At the input's end, it fails.</summary>
    [Fact]
    public void Any_walk_among_routines_is_counted() => Seeded.ForAllSeeds(15, seed =>
    {
        var random = new Random(seed);
        var count = random.Next(1, 60);
        var walk = Enumerable.Range(0, random.Next(1, 300)).Select(_ => random.Next(count)).Prepend(0).ToList();
        var calls = string.Concat(Enumerable.Range(0, count).Select(n => $"if next = {n} then r{n} end if "));
        var routines = Enumerable.Range(0, count).Select(n => $"procedure r{n} next := readInt {calls}end procedure\n");
        var source = $"var next : int\n{string.Concat(routines)}program r0 end program";

        var lines = walk.SkipLast(1).Reverse().CountBy(n => n).Select(call => CalledFrom($"r{call.Key}", call.Key + 2, call.Value));
        List<string> callers = [.. lines, CalledFrom("program", count + 2, times: 1)];
        var rest = callers.Count > 30 ? $"  and from {callers.Count - 30} more\n" : "";
        var expected = $"runtime error: line {walk[^1] + 2}: bad input\n{string.Concat(callers.Take(30))}{rest}";

        var program = new TestProgram(Language.Zeno, source, string.Join(' ', walk.Skip(1)));
        Assert.All([Interpreter, Direct], engine => Assert.Equal(expected, engine.Run(program).Message));
    });

    [Fact]
    public void A_result_has_the_callers_beside_a_message_of_one_line()
    {
        var (program, expected) = Traces.Named("a row, after a recursion through two routines");
        var result = program.Compile().Interpret().Result;
        Assert.Equal(expected.WithoutTrace().Message, result.Message + "\n");
        Assert.Equal(result.Message, result.ToString());
        Assert.Equal("m[n + 1]", result.ArrayName);
        Assert.Equal(
            [("odd", "program.dana", 8, 501), ("even", "program.dana", 6, 500), ("main", "program.dana", 9, 1)],
            result.Callers.Select(caller => (caller.Routine.Name, caller.Path, caller.Line, caller.Count)));
    }

    [Fact]
    public void A_limit_has_callers_too_and_success_has_none()
    {
        var compilation = Language.Alan.Compile("m () : proc\n spin (n : int) : proc { while (n > 0) ; }\n{ spin(readInteger()); }");
        var stopped = compilation.Interpret(new() { MaxSteps = 1000 }, "1").Result;
        Assert.Equal(RunStatus.StepLimit, stopped.Status);
        Assert.Equal("test:2: stopped: the limit on steps was reached\n  called from `m` at test:3", stopped.FullMessage);

        var finished = compilation.Interpret(input: "0").Result;
        Assert.Equal((0, null, ""), (finished.Callers.Length, finished.ArrayName, finished.FullMessage));
    }

    [Fact]
    public void Names_and_paths_stay_text()
    {
        var name = "x".Times(100);
        var source = $"def {name}\n  def f\n    writeChar: \"%s\\\\\"[9]\n  f";
        var tree = Language.Dana.ParseText(source, "\e[1m\u0001 \"λ\"\n.dana");
        var message = Compilation.Create(tree).Interpret().Result.FullMessage + "\n";
        Assert.Contains($"  the array is `\"%s\\\\\"`\n  called from `{name[..57]}...` at \\x1B[1m\\x01 \"λ\"\\x0A.dana:4\n", message);

        using var shell = new Shell();
        Assert.All((bool[])[false, true], debugInfo =>
        {
            Assert.True(Compilation.Create(tree, new() { DebugInfo = debugInfo }).EmitExecutable(shell["a.out"]).Success);
            Assert.Equal(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(message)), shell.Run("./a.out").Message);
        });
    }

    [Fact]
    public void Frames_that_a_program_has_overwritten_end_the_list()
    {
        var program = new TestProgram(Language.Alan, """
            m () : proc
                spoil (n : int) : proc a : int [2]; i : int;
                { if (n > 0) spoil(n - 1); i = 0; while (i < 24) { a[i] = 1234568; i = i + 1; } writeInteger(1 / n); }
            { spoil(20); }
            """);
        Assert.Equal(
            new Outcome("", Outcome.RuntimeError, "program.alan:2: run-time error: an operation that is not checked has no defined result\n"),
            (Direct with { Options = Direct.Options with { Unchecked = true } }).Run(program));
    }

    private static bool HasCallers(Outcome outcome) =>
        outcome.Status == Outcome.RuntimeError && outcome.Message.Contains("called from", StringComparison.Ordinal);

    private static string CalledFrom(string routine, int line, int times) =>
        $"  called from `{routine}` at program.zeno:{line}{(times > 1 ? $", {times} times" : "")}\n";
}

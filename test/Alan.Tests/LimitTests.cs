using System.Globalization;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Syntax;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;

namespace Alan.Tests;

public sealed class LimitTests
{
    /// <summary>Programs that print 1 when a number of levels or links is put in.</summary>
    private static readonly Dictionary<string, (Language Language, int Promised, Func<int, string> Write)> Shapes = new()
    {
        ["Alan blocks"] = (Language.Alan, 1000, n => $"m () : proc {{ {"if (true) {".Times(n)} writeInteger(1); {"}".Times(n)} }}"),
        ["Alan parentheses"] = (Language.Alan, 1000, n => $"m () : proc {{ writeInteger({"(0 + ".Times(n)}1{")".Times(n)}); }}"),
        ["Alan routines"] = (Language.Alan, 1000, n => $"m () : proc x : int; {"f () : proc ".Times(n)} {{ x = 1; }} {"{ f(); }".Times(n - 1)} {{ f(); writeInteger(x); }}"),
        ["Alan sums"] = (Language.Alan, 10_000, n => $"m () : proc x : int; {{ x = readInteger(); writeInteger(1{" + x".Times(n)}); }}"),
        ["Alan else-ifs"] = (Language.Alan, 10_000, n => $"m () : proc x : int; {{ x = readInteger(); {"if (x == 5) x = 2; else ".Times(n)} writeInteger(1); }}"),
        ["Alan conjunctions"] = (Language.Alan, 10_000, n => $"m () : proc x : int; {{ x = readInteger(); if (true{" & x < 1".Times(n)}) writeInteger(1); }}"),
        ["Dana blocks"] = (Language.Dana, 1000, n => $"def m {"if true: begin ".Times(n)} writeInteger: 1 {"end ".Times(n)}"),
        ["Dana elifs"] = (Language.Dana, 10_000, n => $"def m\n if 1 = 2: skip\n{" elif 1 = 2: skip\n".Times(n)} else: writeInteger: 1"),
        ["Cimple bodies"] = (Language.Cimple, 1000, n => $"program p {{ {"if (1 = 1) ".Times(n)} print(1){";".Times(n)} }}."),
        ["Cimple else-ifs"] = (Language.Cimple, 10_000, n => $"program p {{ {"if (1 = 2) print(2); else ".Times(n)} print(1){";".Times(n)} }}."),
        ["SimpLanPlus choices"] = (Language.SimpLanPlus, 1000, n => $"{"if (true) { ".Times(n)}1{" } else { 0 }".Times(n)}"),
        ["SimpLanPlus functions"] = (Language.SimpLanPlus, 1000, n => $"{"int f() { ".Times(n)}1{" } f()".Times(n)}"),
        ["Zeno tries"] = (Language.Zeno, 1000, n => $"program {"try ".Times(n)} assert false {"catch writeInt(1) end try ".Times(n)} end program"),
        ["Zeno pointers"] = (Language.Zeno, 1000, n => $"program var x : int writeInt({"@&".Times(n / 2)}x + 1) end program"),
        ["Zeno disjunctions"] = (Language.Zeno, 10_000, n => $"program if {"false or ".Times(n)} true then writeInt(1) end if end program"),
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    public static IEnumerable<object[]> Excesses => Shapes.Keys.SelectMany(name => (object[][])[[name, 2], [name, 8]]);

    [Theory, MemberData(nameof(Names))]
    public void What_is_promised_works_on_a_small_stack(string name) => OnSmallStack(() =>
    {
        var (language, promised, write) = Shapes[name];
        var tree = language.ParseText(write(promised));
        Assert.Equal(tree.Text.ToString(), new Identity().Visit(tree.GetRoot()).ToFullString());
        foreach (var optimize in (bool[])[false, true])
        {
            var compilation = Compilation.Create(tree, new() { Optimize = optimize });
            Assert.Equal("1", compilation.Interpret().Output.Replace("Result: ", "", StringComparison.Ordinal).Trim());
            Assert.All(language.Targets.Remove(Target.Assembly), target => Assert.NotEmpty(compilation.GetCode(target)));
        }

        Assert.NotNull(Formatter.Format(tree));
        Assert.NotEmpty(Compilation.Create(tree).GetBoundProgram().ToString());
    });

    [Theory, MemberData(nameof(Excesses))]
    public void Past_a_limit_it_runs_or_says_which(string name, int times) => OnSmallStack(() =>
    {
        var (language, promised, write) = Shapes[name];
        var source = write(promised * times);
        var tree = language.ParseText(source);
        Assert.Equal(source, tree.GetRoot().ToFullString());
        var limit = promised.ToString("N0", CultureInfo.InvariantCulture);
        if (promised == 1000 || tree.GetDiagnostics().Length > 0)
            Assert.Contains(limit, Assert.Single(tree.Errors()).Message, StringComparison.Ordinal);
        else
            Assert.Equal("1", Compilation.Create(tree).Interpret().Output.Trim());
    });

    [Theory, MemberData(nameof(Names))]
    public void What_is_promised_runs_natively(string name)
    {
        var (language, promised, write) = Shapes[name];
        var outcome = Engine.Parse("native").Run(new(language, write(promised)));
        Assert.Equal("1", outcome.Output.Replace("Result: ", "", StringComparison.Ordinal).Trim());
    }

    [Theory]
    [InlineData("m () : proc { while (true) ; }", RunStatus.StepLimit)]
    [InlineData("m () : proc { while (true) writeString(\"0123456789\"); }", RunStatus.OutputLimit)]
    [InlineData("m () : proc { m(); }", RunStatus.MemoryLimit)]
    [InlineData("m () : proc a : int [1000000]; { a[0] = 1; }", RunStatus.MemoryLimit)]
    [InlineData("m () : proc { x = 1; }", RunStatus.NotCompiled)]
    public void The_interpreter_says_which_limit_stopped_it(string source, RunStatus status)
    {
        var (result, output) = Language.Alan.Compile(source)
            .Interpret(new() { MaxSteps = 1_000_000, MaxOutputBytes = 25, MaxMemoryBytes = 1 << 20 });
        Assert.Equal((status, 1, status == RunStatus.OutputLimit ? 25 : 0), (result.Status, result.Line, output.Length));
    }

    [Fact]
    public void The_interpreter_can_be_cancelled()
    {
        using var soon = new CancellationTokenSource(50);
        Assert.Equal(
            RunStatus.Cancelled,
            Language.Dana.Compile("def m\n loop: skip").Interpret(cancellationToken: soon.Token).Result.Status);
    }

    [Fact]
    public void Without_checks_a_wild_store_still_stays_in_the_interpreter()
    {
        var tree = Language.Alan.ParseText("m () : proc a : int [2]; { a[0 - 1000000] = 1; }");
        Assert.Equal(RuntimeError.InvalidOperation, Compilation.Create(tree, new() { Unchecked = true }).Interpret().Result.Error);
    }

    [Fact]
    public void Eight_threads_get_the_results_of_one()
    {
        var programs = Language.All.SelectMany(language =>
            Enumerable.Range(1, 2).Select(seed => Generator.Generate(language, seed, isPortable: false))).ToList();
        static string Everything(Compilation compilation) =>
            compilation.GetQuads() + compilation.Interpret().Output + compilation.GetCode(Target.Assembly)
                + Convert.ToHexString(compilation.GetExecutable());
        var alone = programs.ConvertAll(program => Everything(program.Compile(new() { Optimize = true })));

        // Half of the threads share compilations, and half have their own.
        var shared = programs.ConvertAll(program => program.Compile(new() { Optimize = true }));
        var together = new List<string>[8];
        var threads = Enumerable.Range(0, 8).Select(n => new Thread(() =>
            together[n] = [.. programs.Select((program, i) =>
                Everything(n % 2 == 0 ? shared[i] : program.Compile(new() { Optimize = true })))])).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Assert.All(together, results => Assert.Equal(alone, results));
    }

    internal static void OnSmallStack(Action test)
    {
        Exception failure = null;
        var thread = new Thread(() => failure = Record.Exception(test), 1 << 20);
        thread.Start();
        thread.Join();
        Assert.True(failure is null, failure?.ToString());
    }

    private sealed class Identity : SyntaxRewriter;
}

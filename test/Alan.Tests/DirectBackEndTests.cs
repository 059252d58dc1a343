using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Emit.Native;
using Alan.Fuzzing;

namespace Alan.Tests;

public sealed class DirectBackEndTests : IDisposable
{
    private const string NoTools = "ALAN_LLVM=/absent PATH= $ROOT/bin/alanc";

    private static readonly Engine[] Engines = [Engine.Parse("direct"), Engine.Parse("direct-O")];

    private readonly Shell _shell = new Shell().With("p.alan", """
        main () : proc
            inner (n : int) : int { return 60 / n; }
            outer (n : int) : int { return inner(n) + 1; }
        { writeInteger(outer(readInteger())); }
        """);

    public static TheoryData<string> Languages => [.. Language.All.Select(language => language.Name)];

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData($"{NoTools} p.alan && ./a.out")]
    [InlineData($"{NoTools} -O p.alan && ./a.out")]
    [InlineData($"TMPDIR=/absent {NoTools} --cpu haswell p.alan && ./a.out")]
    [InlineData($"{NoTools} run p.alan")]
    [InlineData($"{NoTools} run -O p.alan")]
    [InlineData("ulimit -v 500000; alanc -O p.alan && ./a.out")]
    public void It_needs_no_other_tool_and_says_nothing(string script) => Assert.Equal(new Outcome("13", 0), _shell.Run(script, "5"));

    [Theory]
    [InlineData("", "direct")]
    [InlineData("-O", "LLVM")]
    [InlineData("-g", "LLVM")]
    [InlineData("--cpu native", "LLVM")]
    [InlineData("--backend llvm", "LLVM")]
    [InlineData("-O --backend direct", "direct")]
    public void The_options_choose_the_back_end(string options, string backend) =>
        Assert.Contains($"alanc: {backend}: generate code", _shell.Run($"TMPDIR=$PWD alanc -v {options} p.alan").Message);

    [Fact]
    public void Debug_information_that_cannot_be_had_is_a_warning()
    {
        var outcome = _shell.Run($"{NoTools} -g p.alan && ./a.out", "5");
        Assert.Equal(("13", 0), (outcome.Output, outcome.Status));
        Assert.StartsWith("alanc: warning: -g needs the LLVM back end", outcome.Message);
    }

    [Fact]
    public void No_page_is_both_writable_and_executable()
    {
        var segments = _shell.Output("alanc p.alan && readelf --segments --wide a.out");
        var permissions = Regex.Matches(segments, @"^ +(LOAD|GNU_STACK) .* (R..) ", RegexOptions.Multiline);
        Assert.Equal(["R  ", "R E", "RW ", "RW "], permissions.Select(segment => segment.Groups[2].Value));
    }

    [Fact]
    public void Gdb_names_the_routines_and_their_callers() => Assert.Matches(
        @"#0 .* inner \(\)\n#1 .* outer \(\)\n#2 .* main \(\)",
        _shell.Output("alanc p.alan && echo 5 >in && gdb -batch -ex 'break inner' -ex 'run <in' -ex backtrace a.out"));

    [Theory, MemberData(nameof(Languages))]
    public void The_listing_assembles_to_a_program_that_does_the_same(string name) => Seeded.ForAllSeeds(4, seed =>
    {
        var program = Differential.ProgramFor(Language.FromName(name), seed);
        using (var runtime = File.Create(_shell["runtime.o"]))
            typeof(Compilation).Assembly.GetManifestResourceStream(new LinuxX64().RuntimeObject).CopyTo(runtime);

        foreach (var engine in Engines)
        {
            var assembly = program.Compile(engine.Options).GetCode(Target.Assembly);
            Assert.All(assembly.TrimEnd().Split('\n'), line => Assert.Matches(@"^([\w.$]+:)?\t[\w.]+(\t[^\t]+)?$", line));
            var outcome = _shell.With("p.s", assembly).Run("as p.s -o p.o && ld -z noexecstack runtime.o p.o && ./a.out", program.Input);
            var expected = Engine.Reference.Run(program);
            Assert.Equal(engine.Options.Optimize ? expected.WithoutTrace() : expected, outcome);
        }
    });

    [Fact]
    public void A_source_line_is_a_comment_whatever_it_holds()
    {
        _shell.With("p.alan", "main () : proc {\n\twriteString(\"/* \\\" ; ret # λ\"); (* \u001b\f \\\n*) }\n");
        Assert.Equal("/* \" ; ret # Î»", _shell.Output("alanc p.alan && as p.asm -o /dev/null && ./a.out"));
        Assert.Contains("# 2: writeString(\"/* \\\" ; ret # λ\"); (* \\x1B\\x0C \\\n", File.ReadAllText(_shell["p.asm"]));
    }

    [Fact]
    public void Division_by_a_constant_is_exact()
    {
        int[] magnitudes = [1, 2, 3, 5, 6, 7, 8, 10, 641, 1000, 65536, 1000003, 1 << 30, (1 << 30) + 1, int.MaxValue];
        int[] numbers = [int.MinValue, .. magnitudes, .. magnitudes.Select(magnitude => -magnitude)];
        int[] dividends = [0, .. numbers, .. numbers.Select(number => number - 1), .. numbers.Select(number => 3 * number + 1)];
        var ints = numbers.Select(divisor => $"show(n / {divisor}); show(n % {divisor});");
        var bytes = Enumerable.Range(1, 255).Select(divisor => $"show(extend(b / '\\x{divisor:x2}' + b % '\\x{divisor:x2}'));");
        AssertEnginesAgree(new(Language.Alan, $$"""
            m () : proc i : int; n : int; b : byte; sum : int;
                show (x : int) : proc { sum = sum * 31 + x; }
            { i = 0; while (i < {{dividends.Length}}) {
                n = readInteger(); b = shrink(n + i); {{string.Concat(ints.Concat(bytes))}} writeInteger(sum); i = i + 1; } }
            """, string.Join('\n', dividends)));
    }

    [Fact]
    public void More_values_than_registers_survive_calls_that_shuffle_them() => Seeded.ForAllSeeds(10, seed =>
    {
        var random = new Random(seed);
        var count = random.Next(2, 22);
        string[] Names(string prefix) => [.. Enumerable.Range(0, count).Select(number => $"{prefix}{number}")];
        string Shuffled(string prefix) => string.Join(", ", Names(prefix).OrderBy(_ => random.Next()));
        string Any(string prefix) => $"{prefix}{random.Next(count)}";
        string Work() => string.Concat(Enumerable.Range(0, count).Select(_ => $"""
            {Any("i")} := {Any("i")} - {Any("i")} * 3 + cells[({Any("i")} mod 4 + 4) mod 4 + 1]
            {Any("r")} := -{Any("r")} / 4.0 - {Any("r")} * 0.5 + 1.5
            if {Any("r")} < {Any("r")} or {Any("r")} = 0.0 then {Any("i")} := {Any("i")} end if
            cells[({Any("i")} mod 4 + 4) mod 4 + 1] := {Any("i")}

            """));

        var parameters = Names("i").Select(name => $"val {name} : int").Concat(Names("r").Select(name => $"val {name} : real"));
        AssertEnginesAgree(new(Language.Zeno, $"""
            procedure mix(val depth : int, {string.Join(", ", parameters)})
                var cells : array [4] of int
                if depth > 0 then mix(depth - 1, {Shuffled("i")}, {Shuffled("r")}) end if
                {Work()}
                if depth > 0 then mix(depth - 1, {Shuffled("i")}, {Shuffled("r")}) end if
                {string.Concat(Names("i").Select(name => $"writeInt({name}) "))}
                {string.Concat(Names("r").Select(name => $"writeReal({name}) "))}
            end procedure
            program mix(2, {string.Join(", ", Names(""))}, {string.Join(", ", Names("").Select(number => number + ".25"))}) end program
            """));
    });

    [Fact]
    public void The_files_do_not_depend_on_the_number_of_cores()
    {
        var routines = Enumerable.Range(1, 3000).Select(n => $"f{n} (x : int) : int {{ if (x % 3 == 1) x = x * {n}; return f{n - 1}(x + 1); }}");
        _shell.With("p.alan", $"m () : proc f0 (x : int) : int {{ return x; }}\n{string.Join('\n', routines)}\n{{ writeInteger(f3000(1)); }}");
        string Build(int cores) => _shell.Output($"""
            export DOTNET_PROCESSOR_COUNT={cores}
            alanc p.alan && cksum a.out p.asm p.imm && alanc -O --backend direct p.alan && cksum a.out p.asm && ./a.out
            """);
        Assert.Equal(Build(1), Build(5));
        Assert.EndsWith("\n" + _shell.Output("alanc run --interpret p.alan"), Build(2));
    }

    [Fact]
    public void A_routine_that_is_too_long_for_LLVM_is_ours_and_the_rest_are_LLVMs()
    {
        var loops = "while (i % 5 != 0) { total = total + step(i) + a[i % 9]; i = i + 1; } i = i + 1;\n".Times(200);
        var program = new TestProgram(Language.Alan, $$"""
            m () : proc total : int;
                step (n : int) : int { total = total - 1; if (n > 900) return step(n - 99); return n * n; }
                long (i : int, a : reference int []) : proc { {{loops}} writeString("done"); if (i < 0) long(i, a); }
                cells : int [9];
            { cells[3] = 7; long(readInteger(), cells); writeInteger(total); long(readInteger(), cells); }
            """, "1 -3");
        var engine = Engine.Parse("llvm-O");
        var assembly = program.Compile(engine.Options).GetCode(Target.Assembly);
        Assert.Matches(@"\nr\d\.long:\tpushq\t.*\n(.*\n)*?.*# 3: long", assembly);
        Assert.Matches(@"\tcallq\tr\d\.long", assembly);
        Assert.Equal((Engine.Reference with { Limits = new() }).Run(program).WithoutTrace(), engine.Run(program));
    }

    [Fact]
    public void A_cancelled_build_throws()
    {
        using var stop = new CancellationTokenSource();
        void CancelLate(string line)
        {
            if (line.StartsWith("step captures", StringComparison.Ordinal))
                stop.Cancel();
        }

        var options = new CompilationOptions { Backend = NativeBackend.Direct, Log = CancelLate };
        var compilation = Compilation.Create(Checkout.Parse("examples/queens.alan"), options);
        Assert.ThrowsAny<OperationCanceledException>(() => compilation.GetExecutable(stop.Token));
    }

    private static void AssertEnginesAgree(TestProgram program)
    {
        var expected = (Engine.Reference with { Limits = new() }).Run(program);
        Assert.Equal((0, ""), (expected.Status, expected.Message));
        Assert.All(Engines, engine => Assert.Equal(expected, engine.Run(program)));
    }
}

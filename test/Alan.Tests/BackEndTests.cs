using System.Text;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing;

namespace Alan.Tests;

public sealed class BackEndTests
{
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Every_target_agrees_with_the_interpreter(string name) => Seeded.ForAllSeeds(25, seed =>
        OptimizerTests.Agree(
            Language.FromName(name),
            seed,
            [.. Engine.NamesFor(Language.FromName(name)).Select(Engine.Parse).Where(engine => engine.Kind != "interpreter")]));

    /// <summary>The test before a loop must be exact at both ends, for every form of loop, and when the arithmetic wraps.</summary>
    [Fact]
    public void A_loop_with_a_fast_copy_fails_exactly_where_the_plain_one_would()
    {
        string[] loops = ["i < n", "i <= n", "i ~= n", "i + 1 < n", "i > n", "i >= n", "n - 1 ~= i"],
            indices = ["i", "i * k + 1", "k - i", "j"];
        var routines = from loop in loops.Index()
                       from index in indices.Index()
                       let step = loop.Index < 4 ? "+" : "-"
                       select (
                           Name: $"f{loop.Index}{index.Index}",
                           Body: $"while {loop.Item} do a[{index.Item}] := i j := j + 2 i := i {step} {(loop.Index is 1 or 5 ? "k" : "1")} inc c exit on c > 9 end while");
        var source = $"""
            var a : array[6] of int
            var v : array[8] of int := [-2147483647 - 1, -1, 0, 1, 2, 6, 7, 2147483647]
            {string.Join('\n', routines.Select(r => $"procedure {r.Name}(i : int, n : int, k : int) var j, c : int := 1 {r.Body} end procedure"))}
            program var x, y, z : int
            for x := 1...8 do for y := 1...8 do for z := 1...8 do
            {string.Join('\n', routines.Select(r => $"try {r.Name}(v[x], v[y], v[z]) catch writeChar('!') end try writeInt((a[1] + a[2] * 3 + a[5] * 5 + a[6] * 7) mod 10)"))}
            end for end for end for end program
            """;
        var program = new TestProgram(Language.Zeno, source);
        Assert.InRange(
            Regex.Count(program.Compile(new() { Optimize = true }).GetCode(CodeTarget.FromName("low")), @"branch\.ne\.likely"),
            routines.Count() - 2,
            int.MaxValue);
        Assert.Equal(Engine.Reference.Run(program), Engine.Parse("native-O").Run(program));
    }

    [Theory, InlineData(8, false), InlineData(20, true)]
    public void Only_a_long_chain_of_cases_jumps_through_a_table(int count, bool hasTable)
    {
        var cases = Enumerable.Range(0, count).Select(value => $"if (n == {value}) n = readInteger() * {value + 3} + n;");
        var chain = string.Join(" else ", cases);
        var tree = Language.Alan.ParseText($"m () : proc n : int; {{ n = readInteger(); {chain} writeInteger(n); }}");
        var compilation = Compilation.Create(tree, new() { Optimize = true });
        Assert.Equal(hasTable, Regex.IsMatch(compilation.GetCode(Target.Assembly), @"\tjmpq?\t\*"));
    }

    [Theory, InlineData("matrix", "pmul"), InlineData("stencil", "paddb")]
    public void Checked_loops_use_vector_instructions(string kernel, string instruction)
    {
        string For(string cpu) =>
            Compilation.Create(Checkout.Parse($"bench/kernels/{kernel}.alan"), new() { Optimize = true, Cpu = cpu })
                .GetCode(Target.Assembly);
        Assert.Matches($@"\t{instruction}", For("x86-64"));
        Assert.DoesNotContain("ymm", For("x86-64"), StringComparison.Ordinal);
        Assert.Matches($@"\tv{instruction}.*ymm", For("x86-64-v3"));
        Assert.Matches($@"\tv{instruction}.*ymm", For(null));
    }

    [Fact]
    public void So_do_loops_that_index_through_small_routines() => Assert.Matches(@"\tvpaddd", Language.Alan.Compile("""
        m () : proc a : int [9999]; b : int [9999]; n : int; x : int; y : int;
            cell (x : int, y : int) : int { return y * n + x; }
            get (x : int, y : int) : int { return a[cell(x, y)]; }
        { n = readInteger(); y = readInteger(); a[y] = n; while (x < n) { b[cell(x, y)] = get(x, y) + get(x + 1, y); x = x + 1; } writeInteger(b[n]); }
        """, optimize: true).GetCode(Target.Assembly));

    [Fact]
    public void An_edge_is_labelled_by_the_test_as_it_is_listed()
    {
        var graph = Language.Alan.Compile("m () : proc { if (readInteger() < 1) writeChar('a'); }", optimize: true).GetQuads()
            .ToGraphviz();
        Assert.Contains(">=, $1, 1, ", graph, StringComparison.Ordinal);
        Assert.Contains("r0b0 -> r0b1 [label=\"false\"]", graph, StringComparison.Ordinal);
    }

    [Fact]
    public void A_routine_captures_only_what_it_uses()
    {
        var llvm = Language.Alan.Compile("""
            m () : proc f (read : int, written : int, unused : int) : proc g () : proc { written = written + read; } { g(); writeInteger(written + unused); }
            { f(1, 2, 3); f(readInteger(), 2, 3); }
            """, optimize: true).GetCode(Target.Llvm);
        Assert.Matches(@"define internal void @r\d\.g\(ptr noalias [^,]* %r\d+\.written, i32 %r\d+\.read\)", llvm);
    }

    [Fact]
    public void Many_captured_variables_of_a_recursive_routine_stay_apart()
    {
        var names = Enumerable.Range(0, 30).Select(n => $"v{n}").ToList();
        var program = new TestProgram(Language.Alan, $$"""
            m () : proc
              f (n : int, a : reference byte []) : proc {{string.Concat(names.Select(name => $"{name} : int; "))}}
                g () : proc { {{string.Concat(names.Select(name => $"{name} = {name} + n; "))}} if (n > 0) f(n - 1, "yz"); writeInteger({{string.Join(" + ", names)}}); writeString(a); }
              { g(); }
            { f(2, "x"); }
            """);
        Assert.All(
            (string[])["interpreter", "native", "native-O"],
            engine => Assert.Equal(new Outcome("0yz30yz60x", 0), Engine.Parse(engine).Run(program)));
    }

    [Fact]
    public void A_program_without_try_pays_nothing_for_it()
    {
        const string Divide = "function f(n : int) : int return 9 div n end function program {0} end program";
        Assert.DoesNotMatch(
            "alan_raise|alan_catchers",
            Language.Zeno.Compile(Divide.Replace("{0}", "writeInt(f(readInt))", StringComparison.Ordinal)).GetCode(Target.Llvm));
        Assert.Matches(
            "alan_raised",
            Language.Zeno.Compile(Divide.Replace("{0}", "try writeInt(f(readInt)) catch end try", StringComparison.Ordinal))
                .GetCode(Target.Llvm));
    }

    [Fact]
    public void Both_engines_read_and_write_the_same_digits()
    {
        var program = new TestProgram(
            Language.Zeno,
            "program var i : int for i := 1...9 do try writeReal(readReal * 1.5 mod 1.0e30) catch writeString(readString) end try writeChar(' ') end for writeInt(readInt) end program",
            "1.6666666 -0.0 0.005208333333 100000000000000000000 -0.000000001 0.6666666 1.x rest\n+3 .5 tail\n-2147483648");
        var expected = new Outcome(
            "2.500000 0.000000 0.007812 1.500000e+20 -0.000000 1.000000  rest 4.500000  tail -2147483648",
            0);
        Assert.Equal([expected, expected], [Engine.Reference.Run(program), Engine.Parse("native-O").Run(program)]);
    }

    [Theory]
    [InlineData("declare i, j, s; { while (i < 9) { j := 0; while (j < i) { s := s + i * j; j := j + 1 }; i := i + 1 }; print(s) }")]
    [InlineData("declare i, n, s; procedure p() { while (i < n) { s := s + i; i := i + 1 } } { input(n); call p(); print(s) }")]
    [InlineData("declare a, b; procedure p(inout x, inout y) { while (x < y) { x := x + 2; y := y - 1 } } { input(b); call p(inout a, inout b); print(a) }")]
    [InlineData("declare i, s; function f(in x) { return (x * x) } { while (i < 9) { s := s + f(in i); i := i + 1 }; print(s) }")]
    public void Optimised_MIPS_has_at_most_half_the_loads_and_stores_in_loops(string block)
    {
        int InLoops(bool optimize)
        {
            var lines = Language.Cimple.Compile($"program p {block}.", optimize).GetCode(Target.Mips).Split('\n')
                .TakeWhile(line => !line.StartsWith("error_", StringComparison.Ordinal)).ToList();
            int TargetOf(string line) =>
                Regex.Match(line, @"\t(?:j|b\w+)\t(?:.*,)?(\w+)$") is { Success: true } jump
                    ? lines.FindIndex(other => other.StartsWith(jump.Groups[1] + ":", StringComparison.Ordinal))
                    : -1;
            var looping = lines.SelectMany((line, at) => TargetOf(line) is >= 0 and var top && top <= at
                ? Enumerable.Range(top, at - top + 1)
                : [])
                .ToHashSet();
            Assert.NotEmpty(looping);
            return looping.Count(at => Regex.IsMatch(lines[at], @"\t[ls]w\t"));
        }

        Assert.InRange(2 * InLoops(optimize: true), 0, InLoops(optimize: false));
    }

    [Fact]
    public void Optimised_MIPS_spills_what_does_not_fit()
    {
        var names = Enumerable.Range(0, 24).Select(n => $"v{n}").ToList();
        var program = new TestProgram(Language.Cimple, $$"""
            program p function f(in n) declare {{string.Join(", ", names)}}; {
              {{string.Concat(names.Select((name, n) => $"{name} := n * {n + 1}; "))}} if (n > 0) { n := f(in n - 1) }; return (n + {{string.Join(" + ", names)}}) }
            { print(f(in 3)) }.
            """);
        Assert.Equal(new Outcome("1800\n", 0), Engine.Parse("mips-O").Run(program));
    }

    [Theory]
    [InlineData("storei A0 7 storei T1 5 load A0 1(T1) storei A0 0 store T2 1(T1) move T2 A0 halt", "Result: 7\n")]
    [InlineData("storei T1 7 storei T2 2 sub T1 T2 popr A0 muli A0 -3 halt", "Result: -15\n")]
    [InlineData("b over over: push here popr A0 here: halt", "Result: 4\n")]
    [InlineData("move SP A0 jsub f halt f: addi A0 1 rsub RA", "Result: 1000\n")]
    [InlineData("storei RA 3 rsub RA\nb end end: halt", ":1: run-time error: no instruction begins at the address 3")]
    [InlineData("push 1\npop\npop halt", ":3: run-time error: the cell 1000 is outside the memory")]
    [InlineData("again: push 1 b again", ":1: run-time error: stack overflow")]
    [InlineData("divi A0 0 halt", ":1: run-time error: division by zero")]
    public void The_SVM_runs_a_students_bytecode(string code, string expected)
    {
        using var output = new MemoryStream();
        var result = SvmProgram.Assemble(SourceText.From(code)).Run(output, memoryCells: 1000);
        Assert.Equal(expected, Encoding.ASCII.GetString(output.ToArray()) + result.Message);
    }
}

using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary>How deep programs can go, and what is blamed when they go deeper.</summary>
public sealed class StackTests
{
    private static readonly Dictionary<string, (Language Language, int Line, string Source)> Overflows = new()
    {
        ["a helper's frame is the last"] = (Language.Cimple, 3, """
            program p
            procedure show(in n) declare a, b, c, d, e, f, g, h; { if (n < 0) { input(a); print(a + b + c + d + e + f + g + h) } }
            procedure forever(in n) { call show(in n); call forever(in n + 1) }
            { call forever(in 0) }.
            """),
        ["the helper recurses too, but not for ever"] = (Language.Cimple, 3, """
            program p
            function down(in n) { if (n > 0) { return (down(in n - 1) + n) }; return (0) }
            procedure forever(in n) { if (down(in 6) < 0) { print(n) }; call forever(in n + 1) }
            { call forever(in 0) }.
            """),
        ["the caller recurses too, but not for ever"] = (Language.Cimple, 2, """
            program p
            procedure forever(in n) { call forever(in n + 1) }
            procedure down(in n) { if (n > 0) { call down(in n - 1) } else { call forever(in 0) } }
            { call down(in 50) }.
            """),
        ["two call each other"] = (Language.Cimple, 2, """
            program p
            procedure ping(in n)
                procedure pong(in n) { call ping(in n + 1) }
            { call pong(in n + 1) }
            { call ping(in 0) }.
            """),
        ["only one of a group goes round"] = (Language.Cimple, 3, """
            program p
            procedure start(in n)
                procedure forever(in n) { if (n < 0) { call start(in 1) } else { call forever(in n + 1) } }
            { call forever(in n) }
            { call start(in 0) }.
            """),
        ["the library's frame is the last"] = (Language.Alan, 2, """
            m () : proc s : byte [9];
              forever (n : int) : proc a : byte [999]; { strcpy(a, s); strcat(s, a); forever(n + strlen(a)); }
            { forever(0); }
            """),
        ["one frame is too large"] = (Language.Zeno, 2, """
            procedure down(n : int) if n > 0 then down(n - 1) else huge end if end procedure
            procedure huge var a, b, c, d, e, f, g, h : array[16777216] of real var i : int := readInt
                a[i] := 1.0 b := a c := b d := c e := d f := e g := f h := g writeReal(h[readInt]) end procedure
            program down(3) end program
            """),
    };

    public static TheoryData<string> Names => [.. Overflows.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Every_engine_blames_the_same_routine(string name)
    {
        var (language, line, source) = Overflows[name];
        foreach (var engine in Engine.NamesFor(language).Select(Engine.Parse))
        {
            // With less memory the interpreter gets there sooner.
            var compilation = new TestProgram(language, source).Compile(engine.Options);
            var message = engine.Kind == "interpreter"
                ? compilation.Interpret(new() { MaxMemoryBytes = 1 << 22 }).Result.Message
                : engine.Run(new(language, source)).Message;
            Assert.Matches($@"^{engine}: \D*{line}: .*(stack overflow|limit on memory)", $"{engine}: {message}");
        }
    }

    [Theory]
    [InlineData("walk (n : int) : int a : int [1000]; { a[n % 1000] = n; if (n == 0) return 0; return walk(n - 1) + a[n % 1000] - n + 1; }", 130_000)]
    [InlineData("walk (n : int) : int { if (n == 0) return 0; return walk(n - 1) + (n * 2 - n + 1) % n % 2 + 1 / n; }", 10_000_000)]
    public void The_interpreter_holds_what_a_compiled_program_does(string routine, int depth)
    {
        var program = new TestProgram(Language.Alan, $"m () : proc {routine} {{ writeInteger(walk({depth})); }}");
        Assert.All(
            (string[])["native", "interpreter"],
            engine => Assert.Equal(new Outcome($"{depth}", 0), (Engine.Parse(engine) with { Limits = new() }).Run(program)));
    }

    [Fact]
    public void Routines_that_run_once_may_together_have_more_than_all_memory()
    {
        var numbers = Enumerable.Range(0, 6).ToList();
        var routines = numbers.Select(n => $"f{n} () : proc a : int [100000000]; {{ a[99999999] = {n}; writeInteger(a[99999999] + a[0]); }}");
        var program = new TestProgram(Language.Alan, $"m () : proc {string.Concat(routines)} {{ {string.Concat(numbers.Select(n => $"f{n}();"))} }}");
        Assert.All(
            (string[])["native", "interpreter"],
            engine => Assert.Equal(new Outcome("012345", 0), (Engine.Parse(engine) with { Limits = new() }).Run(program)));
    }

    [Fact]
    public void A_large_frame_costs_nothing_until_its_routine_is_called()
    {
        var program = new TestProgram(Language.Alan, """
            m () : proc
              large () : proc a : int [200000000]; { a[readInteger()] = 1; writeInteger(a[readInteger()]); }
              maybe (n : int) : proc { writeChar('a'); if (n > 0) large(); }
            { while (true) { maybe(readInteger()); if (readInteger() == 0) return; } }
            """, "0 0");
        Assert.Equal(new Outcome("a", 0), Engine.Parse("native-O").Run(program));
    }

    [Fact]
    public void A_pointer_into_the_stack_survives_its_growth()
    {
        var (result, output) = Language.Zeno.Compile("""
            procedure down(p : int@, n : int) var mine : int := n if n > 0 then down(&mine, n - 1) end if @p := @p + mine end procedure
            program var sum : int down(&sum, 50000) writeInt(sum) end program
            """).Interpret();
        Assert.Equal((RunStatus.Finished, "1250025000"), (result.Status, output));
    }
}

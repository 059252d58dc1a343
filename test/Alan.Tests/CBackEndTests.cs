using Alan.CodeAnalysis;
using Alan.Fuzzing;

namespace Alan.Tests;

public sealed class CBackEndTests
{
    private const string Sanitized = "gcc -std=c11 -pedantic-errors -fsanitize=address,undefined -fno-sanitize-recover=all";

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Generated_programs_are_standard_C_with_no_undefined_behaviour(string name)
    {
        foreach (var seed in Enumerable.Range(1, 3))
        {
            var program = Differential.ProgramFor(Language.FromName(name), seed);
            Assert.Equal(Engine.Reference.Run(program).WithoutTrace(), RunAsC(program, Sanitized, optimize: seed == 2));
        }
    }

    [Theory]
    [InlineData(Sanitized)]
    [InlineData("cc -O2")]
    [InlineData("cc -U__unix__")]
    public void Names_and_text_of_the_source_stay_what_they_are(string compiler)
    {
        const string Source = """
            main () : proc
                EOF : int; unix : int; t1 : int; M_PI : int [2]; long : byte [9]; -- */ #error /* ??/
                alan_fail (double : int, t2 : int, NAN : int, a_1 : int) : int
                    memset : int [3]; int32_t : int; I : int;
                    a (goto : reference int) : proc { goto = goto + t1 + M_PI[1] + memset[2]; } -- ends in \
                { int32_t = double / t2; I = NAN % a_1; a(I); return int32_t + I; }
            {
                EOF = -2147483647 - 1; unix = readInteger(); t1 = 4; M_PI[1] = 9;
                strcpy(long, "??/\x017\""); writeString(long); writeString("*/ \\\n\xff");
                writeInteger(alan_fail(EOF, unix, EOF, unix)); writeInteger(EOF * EOF - EOF / -1); writeInteger(M_PI[t1]);
            }
            """;
        var program = new TestProgram(Language.Alan, Source, "-1\n");
        var expected = Engine.Reference.Run(program);
        Assert.Equal(Outcome.RuntimeError, expected.Status);
        Assert.Equal(expected.WithoutTrace(), RunAsC(program, compiler, optimize: false));
    }

    [Fact]
    public void Variables_of_several_types_share_a_frame_when_there_are_too_many_to_pass()
    {
        var names = Enumerable.Range(0, 15).Select(number => $"v{number}").ToList();
        var source = $$"""
            procedure outer(n : int)
                var {{string.Join(", ", names)}} : int
                var x : real
                var c : char
                var s : string
                procedure inner
                    {{string.Join(" ", names.Select(name => $"{name} := {name} + n"))}}
                    x := x + 0.5 c := 'k' s := "text"
                end procedure
                if n > 0 then outer(n - 1) end if
                inner writeInt({{string.Join(" + ", names)}}) writeReal(x) writeChar(c) writeString(s)
            end procedure
            program outer(2) end program
            """;
        var program = new TestProgram(Language.Zeno, source);
        Assert.Contains("RECORD(", program.Compile().GetCode(CodeTarget.FromName("c")).Split("alan_messages[] =")[1]);
        Assert.Equal(Engine.Reference.Run(program), RunAsC(program, Sanitized, optimize: false));
    }

    [Fact]
    public void A_frame_that_fills_much_of_the_stack_overflows_it_cleanly()
    {
        const string Source = "m () : proc f (n : int) : int a : int [70000000]; { a[n] = n; return f(n + 1) + a[readInteger()]; } { writeInteger(1); writeInteger(f(0)); }";
        var outcome = RunAsC(new(Language.Alan, Source), "cc -O2", optimize: true);
        Assert.Equal(("1", Outcome.RuntimeError), (outcome.Output, outcome.Status));
    }

    [Fact]
    public void A_build_goes_through_the_C_compiler_and_lists_its_assembly()
    {
        using var shell = new Shell().With("p.alan", "main () : proc { writeInteger(6 * 7); }");
        Assert.Equal("42", shell.Output("ALAN_LLVM=/absent alanc --backend c -O p.alan && ./a.out"));
        Assert.Equal("42", shell.Output("cp p.asm p.s && cc p.s -o again -lm && ./again"));

        var outcome = shell.Run("ALAN_CC=no-such-cc alanc --backend c p.alan");
        Assert.Equal(2, outcome.Status);
        Assert.Contains("cannot run `no-such-cc`", outcome.Message);
    }

    private static Outcome RunAsC(TestProgram program, string compiler, bool optimize)
    {
        using var shell = new Shell().With("p.c", program.Compile(new() { Optimize = optimize }).GetCode(CodeTarget.FromName("c")));
        shell.Output($"{compiler} p.c -lm");
        return shell.Run("./a.out", program.Input);
    }
}

using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary><c>--course</c> and <c>--target</c>.</summary>
public sealed class CourseTests
{
    private const string Flat = """
        program p
        declare int, printf, EOF, main;
        { input(int); input(printf); EOF := int * int - 1; print(EOF); main := int / printf; while (main > 3) main := main - 5;; print(main) }.
        """;

    [Theory]
    [InlineData("p.ci", "program p { print(1) }.", "--course", "p.asm p.c p.ci p.int p.symb")]
    [InlineData("p.ci", "program p { print(1) }.", "--target riscv", "p.asm p.ci p.imm")]
    [InlineData("p.ci", "program p { print(1) }.", "--target linux-x64", "a.out p.asm p.ci p.imm")]
    [InlineData("p.slp", "1 + 2", "--course", "p.asm p.slp syntax_errors.txt")]
    [InlineData("p.zeno", "program end program", "--course", "p.tac p.zeno")]
    [InlineData("p.alan", "p () : proc { }", "--course", "a.out p.alan p.asm p.imm")]
    public void Each_course_gets_its_files(string name, string source, string flags, string files)
    {
        using var shell = new Shell().With(name, source);
        Assert.Equal(new Outcome("", 0), shell.Run($"alanc {flags} {name}"));
        Assert.Equal(files, string.Join(' ', shell.Files));
    }

    [Theory, InlineData("", "mips"), InlineData("--target mips", "mips"), InlineData("--target riscv -O", "riscv -O")]
    public void Cimples_files_are_its_listings(string flags, string stage)
    {
        using var shell = new Shell().With("p.ci", Checkout.Read("test/listings/tally.ci"));
        var optimize = flags.EndsWith("-O", StringComparison.Ordinal) ? "-O" : "";
        shell.Output($"alanc --course {flags} p.ci && alanc emit {stage} p.ci | cmp - p.asm");
        foreach (var (listing, file) in ((string, string)[])[("quads", "p.int"), ("symbols", "p.symb"), ("c", "p.c")])
            shell.Output($"alanc emit {listing} {optimize} p.ci | cmp - {file}");
        Assert.Equal(shell.Output($"alanc emit {stage} - < p.ci"), shell.Output($"alanc -f --course {flags} < p.ci"));
    }

    [Theory, InlineData("99 7"), InlineData("-2147483648\n-1"), InlineData("5 0"), InlineData("5 2147483648"), InlineData("+5 1x"), InlineData("5")]
    public void Without_subprograms_the_C_has_a_statement_for_each_quad_and_does_the_same(string input)
    {
        using var shell = new Shell().With("p.ci", Flat);
        shell.Output("alanc --course p.ci && gcc -std=c11 -pedantic-errors -fsanitize=undefined -fno-sanitize-recover=all p.c");
        Assert.Equal(shell.Output("wc -l < p.int"), shell.Output("grep -c '^ *L_[0-9]*:' p.c"));
        Assert.Equal(shell.Run("alanc run --interpret p.ci", input), shell.Run("./a.out", input));
    }

    [Fact]
    public void SimpLanPlus_lists_only_lexical_and_syntax_errors_and_clears_the_list()
    {
        using var shell = new Shell();
        string ErrorsOf(string source, int status)
        {
            Assert.Equal(status, shell.With("p.slp", source).Run("alanc --course p.slp").Status);
            return shell.Output("cat syntax_errors.txt");
        }

        Assert.StartsWith("p.slp:1:3: error AL", ErrorsOf("1 $ 2", status: 1));
        Assert.Equal("", ErrorsOf("1 + true", status: 1));
        Assert.DoesNotContain("p.asm", shell.Files);
        Assert.Equal("", ErrorsOf("1 + 2", status: 0));
        Assert.Equal("Result: 3\nResult: 3\n", shell.Output("alanc run p.asm && alanc run - < p.asm && alanc check p.asm"));
    }

    [Fact]
    public void Danas_course_is_strict()
    {
        using var shell = new Shell().With("p.dana", "def main\n  var b is byte\n  b := 'a'\n  if b: skip\n");
        Assert.Equal(0, shell.Run("alanc p.dana").Status);
        Assert.Equal(1, shell.Run("alanc --course p.dana").Status);
    }

    [Theory]
    [InlineData("alanc --target mips p.alan", "mips is a target for Cimple, not for Alan")]
    [InlineData("alanc --course --lang cimple p.c", "cannot write p.c: it is the source")]
    [InlineData("alanc --course - < p.c", "standard input has no name")]
    [InlineData("alanc --target riscv -o out p.c", "nothing is linked")]
    [InlineData("alanc run --target riscv p.c", "cannot run code for riscv")]
    public void What_cannot_be_done_is_refused_and_writes_nothing(string command, string reason)
    {
        using var shell = new Shell().With("p.alan", "p () : proc { }").With("p.c", "program p { print(1) }.");
        var outcome = shell.Run(command);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(reason, outcome.Message);
        Assert.Equal(["p.alan", "p.c"], shell.Files);
    }

    [Theory]
    [InlineData("halt", true)]
    [InlineData("// Sum\nstart: again:\n  storei A0 1\n  frobnicate", true)]
    [InlineData("b main\nmain: halt", true)]
    [InlineData("storei A0, 3", true)]
    [InlineData("push -1", true)]
    [InlineData("b + 1", false)]
    [InlineData("pop\npop\nhalt", true)]
    [InlineData("halt () : proc { }", false)]
    [InlineData("b () : proc { }", false)]
    [InlineData("push (n : int) : proc { }", false)]
    [InlineData("def main\n  skip", false)]
    [InlineData("", false)]
    public void Bytecode_is_known_by_its_text(string text, bool isBytecode) =>
        Assert.Equal(isBytecode, SvmProgram.IsBytecode(SourceText.From(text, "p.asm")));
}

using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Emit;
using Alan.Fuzzing;

namespace Alan.Tests.Platforms;

/// <summary>Windows executables, and <c>alanc.exe</c>, under wine.</summary>
[Trait("Category", "Platforms")]
public sealed class WindowsTests(Wine wine) : IClassFixture<Wine>
{
    private const string Hello = """hello () : proc { writeString("Hello\n"); }""";

    [Theory, MemberData(nameof(Case.Paths), MemberType = typeof(Case))]
    public void An_optimised_executable_does_as_on_Linux(string path)
    {
        var (program, expected) = Case.Read(path);
        using var shell = new Shell();
        Assert.True(program.Compile(new() { Optimize = true, NativeTarget = NativeTarget.WindowsX64 }).EmitExecutable(shell["a.exe"]).Success);
        Assert.Equal(expected.WithoutTrace(), Run(shell, "wine a.exe", program.Input));
    }

    [Theory, MemberData(nameof(Traces.Names), MemberType = typeof(Traces))]
    public void A_plain_executable_names_its_callers(string name)
    {
        var (program, expected) = Traces.Named(name);
        using var shell = new Shell();
        Assert.True(program.Compile(new() { NativeTarget = NativeTarget.WindowsX64 }).EmitExecutable(shell["a.exe"]).Success);
        Assert.Equal(expected, Run(shell, "wine a.exe").AtAnyDepth());
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Alanc_passes_every_case(string language)
    {
        using var shell = new Shell();
        var outcome = Run(shell, $"cp -r $ROOT/test/cases/{language.ToLowerInvariant()} 'my cases' && wine alanc.exe test --timeout 60 'my cases'");
        Assert.True(outcome.Status == 0 && outcome.Output.Contains(" 0 failed", StringComparison.Ordinal), outcome.Output + outcome.Message);
    }

    [Theory, InlineData("run"), InlineData("run --interpret")]
    public void Input_may_end_its_lines_in_CRLF_and_a_closed_pipe_ends_the_program(string command)
    {
        const string Source = """m () : proc s : byte [9]; { while (true) { readString(9, s); writeInteger(strlen(s)); writeChar('\n'); } }""";
        using var shell = new Shell().With("p.alan", Source);
        Assert.Equal("2\n3\n0\n", Run(shell, $"wine alanc.exe {command} p.alan | head -3", "ab\r\nc\rd\r\n").Output);
    }

    [Fact]
    public void Every_other_command_works()
    {
        using var shell = new Shell().With("a b.alan", Hello).With("p.ci", "program p { print(1) }.");
        string Output(string script)
        {
            var outcome = Run(shell, script);
            Assert.True(outcome.Status == 0, $"{script}: {outcome}");
            return outcome.Output;
        }

        Assert.Equal("Hello\n", Output("wine alanc.exe -O 'a b.alan' && wine a.exe"));
        Output("wine alanc.exe --target linux-x64 'a b.alan' && alanc -o twin 'a b.alan' && cmp a.out twin");
        Output("wine alanc.exe --course p.ci && alanc emit mips p.ci | cmp - p.asm && wine alanc.exe emit c p.ci | cmp - <(alanc emit c p.ci)");
        Output("wine alanc.exe fmt 'a b.alan' && alanc fmt --check 'a b.alan' && wine alanc.exe explore 'a b.alan' -o page.html && test -s page.html");
        Assert.Contains("no finding", Output("wine alanc.exe fuzz --lang zeno --count 20 --engines direct,direct-O"));

        var sarif = JsonNode.Parse(Output("echo oops > 'b #.alan'; wine alanc.exe check --format sarif \"Z:$PWD/b #.alan\"; true"));
        Assert.Matches(@"""file:///Z:/[^""\\]*/b%20%23\.alan""", sarif.ToJsonString());
    }

    [Fact]
    public void The_language_server_answers()
    {
        static string Message(string json) => $"Content-Length: {json.Length}\r\n\r\n{json}";
        var input = Message("""{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}""") + Message(
            """{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///c%3A/p.dana","languageId":"","version":1,"text":"def m\n  x := 1\n"}}}""");
        using var shell = new Shell().With("input", input);
        var script = "touch answers; (cat input; for i in $(seq 300); do grep -q 'is not declared' answers || sleep 0.1; done) | wine alanc.exe lsp > answers; cat answers";
        Assert.Matches("""c%3A/p.dana.*is not declared""", Run(shell, script).Output);
    }

    [Fact]
    public void A_compiler_under_test_is_found_in_the_current_folder_and_is_judged()
    {
        using var shell = new Shell()
            .With("right.bat", "@\"%~dp0alanc.exe\" %*\r\n")
            .With("wrong.bat", "@\"%~dp0alanc.exe\" \"%~dp0hello.alan\"\r\n")
            .With("endless.bat", "@\"%~dp0alanc.exe\" \"%~dp0endless.alan\"\r\n")
            .With("endless.alan", "m () : proc { while (true) ; }")
            .With("hello.alan", Hello);
        Assert.Equal(new Outcome("no finding in 2 programs\n", 0), Run(shell, "wine alanc.exe fuzz --lang alan --count 2 --timeout 60 --against right"));

        const string Suite = "mkdir -p s/programs && echo 'm () : proc { writeInteger(1); }' > s/programs/one.alan && printf 1 > s/programs/one.result";
        var table = Run(shell, $@"{Suite} && wine alanc.exe test s --timeout 15 --format csv --against '.\wrong.bat' --against endless").Output;
        Assert.Matches("wrong.bat,.*wrong output(.|\n)*endless,.*hang of the program", table);
    }

    [Fact]
    public void Advice_is_for_Windows_and_a_source_is_safe_under_any_case()
    {
        using var shell = new Shell().With("p.alan", Hello);
        var withoutCompiler = Run(shell, "wine alanc.exe run --backend c p.alan");
        Assert.Equal("Hello\n", withoutCompiler.Output);
        Assert.Contains("MSYS2", withoutCompiler.Message);
        Assert.Contains("no LLVM back end on Windows", Run(shell, "wine alanc.exe --backend llvm p.alan").Message);
        Assert.Contains("it is the source", Run(shell, "wine alanc.exe p.alan -o P.ALAN").Message);
    }

    // Wine may start helpers of its own, which outlast the command.
    private Outcome Run(Shell shell, string script, string input = "") => shell.Run($"{wine.Setup} {script}", input) with { LeftProcess = false };
}

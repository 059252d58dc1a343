using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;

namespace Alan.Tests;

public sealed class CommandLineTests : IDisposable
{
    private const string Hello = "main () : proc { writeString(\"hi\\n\"); }\n", Wrong = "main () : proc { x = 1; }\n";

    private readonly Shell _shell = new Shell().With("p.alan", Hello);

    public void Dispose() => _shell.Dispose();

    [Theory, InlineData(""), InlineData("ALAN_CC=gcc"), InlineData("ALAN_LLVM=libLLVM-15.so.1")]
    public void A_build_is_silent_and_writes_three_files(string environment)
    {
        Assert.Equal(new Outcome("hi\n", 0), _shell.Run($"{environment} alanc -O p.alan && ./a.out && as p.asm -o /dev/null"));
        Assert.Equal(["a.out", "p.alan", "p.asm", "p.imm"], _shell.Files);
        Assert.Equal(File.ReadAllText(_shell["p.imm"]), _shell.Output("alanc -O -i", Hello));
        Assert.All(File.ReadLines(_shell["p.asm"]), line => Assert.Matches(@"^([\w.$]+:)?\t[\w.]+(\t[^\t]+)?$", line));
    }

    [Fact]
    public void A_wrong_program_leaves_earlier_outputs_as_they_were()
    {
        var before = _shell.Output("alanc p.alan && cksum a.out p.imm p.asm");
        var outcome = _shell.With("p.alan", Wrong).Run("alanc p.alan");
        Assert.Equal(
            (1, true),
            (outcome.Status, outcome.Message.StartsWith("p.alan:1:18: error AL0301: ", StringComparison.Ordinal)));
        Assert.Equal(before, _shell.Output("cksum a.out p.imm p.asm"));
    }

    [Theory]
    [InlineData("alanc", "no source file")]
    [InlineData("alanc --optimize p.alan", "`--optimize`")]
    [InlineData("alanc absent.alan", "no such file")]
    [InlineData("alanc .", "it is a folder")]
    [InlineData("alanc p.alan -o p.alan", "it is the source")]
    [InlineData("cp p.alan q.asm; alanc q.asm", "it is the source")]
    [InlineData("ln -s p.alan link; alanc p.alan -o link", "it is the source")]
    [InlineData("alanc p.alan -o p.asm", "other than")]
    [InlineData("alanc --lang pascal p.alan", "'alan' 'dana'")]
    [InlineData("alanc p.alan -o none/x", "no such folder")]
    [InlineData("alanc p.alan -o /dev/full", "the disk is full")]
    [InlineData("alanc emit quads p.alan >/dev/full", "the disk is full")]
    [InlineData("alanc emit mips p.alan", "its targets are low, llvm, asm")]
    [InlineData("alanc --cpu abacus p.alan", "x86-64-v3")]
    [InlineData("alanc --cpu i486 p.alan", "no 64-bit processor")]
    [InlineData("alanc - -o p.alan <p.alan", "it is the source")]
    [InlineData("ln p.alan other; alanc p.alan -o other", "it is the source")]
    [InlineData("cp p.alan $'\\xe1.alan'; alanc $'\\xe1.alan'; s=$?; rm $'\\xe1.alan'; exit $s", "not valid UTF-8")]
    [InlineData("alanc p.alan -o $'\\xe1'", "not valid UTF-8")]
    [InlineData("alanc emit quads p.alan >&-", "it is closed")]
    [InlineData("alanc --help >&-", "it is closed")]
    [InlineData("TMPDIR=/absent alanc -O p.alan", "TMPDIR")]
    [InlineData("mkdir gone; cd gone; rmdir ../gone; alanc p.alan", "no longer exists")]
    [InlineData("ulimit -v 500000; alanc --backend llvm p.alan", "ulimit -v")]
    [InlineData("ALAN_LLVM=/absent alanc --backend llvm p.alan", "apt-get install libllvm")]
    [InlineData("PATH=$ROOT/bin alanc -O p.alan", "apt-get install binutils")]
    public void Trouble_is_one_sentence_and_status_2(string script, string cause)
    {
        var outcome = _shell.Run(script);
        Assert.Matches($@"\Aalanc: [^\n]*{Regex.Escape(cause)}[^\n]*\n\z", outcome.Message);
        Assert.Equal((2, Hello), (outcome.Status, File.ReadAllText(_shell["p.alan"])));
        Assert.DoesNotContain(_shell.Files, name => name is "a.out" or "p.imm" or ['.', ..]);
    }

    [Fact]
    public void A_read_only_folder_is_one_sentence()
    {
        // Root may write anywhere, so it runs this as nobody.
        var outcome = _shell.Run("cp $ROOT/bin/alanc .; chmod 555 .; [ $UID = 0 ] && as='setpriv --reuid=65534'; $as ./alanc p.alan; status=$?; chmod 755 .; exit $status");
        Assert.Equal(new Outcome("", 2, "alanc: cannot write a.out: permission is denied\n"), outcome);
    }

    [Fact]
    public void A_path_stays_text()
    {
        const string Name = "-a \"b\" 'c' $(d) %s \\ λ.ci";
        _shell.With(Name, "program p { print(1 / 0) }.").With("name", Name);
        var expected = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes($"{Name}:1: run-time error: division by zero\n"));
        Assert.Equal(new Outcome("", 70, expected), _shell.Run("alanc -g -o './o ut' -- \"$(<name)\" && './o ut'"));
        Assert.Equal(expected, _shell.Run("alanc emit mips -- \"$(<name)\" >p.s && spim -file p.s").Message);
    }

    [Theory]
    [InlineData("alanc run", true), InlineData("alanc run --interpret", true), InlineData("alanc run -g", true)]
    [InlineData("alanc run -O", false), InlineData("ALAN_CC=gcc alanc run", false)]
    public void A_run_time_error_keeps_the_output_and_names_the_place(string run, bool traces)
    {
        _shell.With("index.alan", "m () : proc a : int [3];\n{ writeChar('x');\n  a[readInteger()] = 1; }")
            .With("deep.alan", "m () : proc\n f (n : int) : int { return f(n + 1); }\n{ writeInteger(f(0)); }");
        var array = traces ? "  the array is `a`\n" : "";
        var callers = traces ? "  called from `f` at deep.alan:2, many times\n  called from `m` at deep.alan:3\n" : "";
        Assert.Equal(
            new Outcome("x", 70, $"index.alan:3: run-time error: index -4 is out of bounds for an array of length 3\n{array}"),
            _shell.Run($"{run} index.alan", "-4"));
        Assert.Equal(new Outcome("", 70, $"deep.alan:2: run-time error: stack overflow\n{callers}"), _shell.Run($"{run} deep.alan").AtAnyDepth());
        Assert.Equal(["deep.alan", "index.alan", "p.alan"], _shell.Files);
    }

    [Theory, InlineData("alanc big.alan && ./a.out"), InlineData("alanc run --interpret big.alan")]
    public void A_million_calls_and_a_400_MB_array_work(string run) => Assert.Equal("1000000", _shell.With("big.alan", """
        m () : proc a : int [100000000];
            f (n : int) : int { if (n == 0) return 0; return f(n - 1) + 1; }
        { a[99999999] = f(1000000); writeInteger(a[99999999]); }
        """).Output(run));

    [Theory, InlineData(""), InlineData("ALAN_CC=gcc")]
    public void A_program_starts_under_a_graders_memory_cap(string environment) =>
        Assert.Equal("hi\n", _shell.Output($"{environment} alanc p.alan && ulimit -v 262144 && ./a.out"));

    [Fact]
    public void Without_a_back_end_run_interprets_and_says_so() =>
        Assert.Matches(
            "^hi\n0alanc: interpreting",
            _shell.Run("ALAN_LLVM=/absent alanc run --backend llvm p.alan") is var outcome
                ? outcome.Output + outcome.Status + outcome.Message
                : "");

    [Theory, InlineData("alanc run"), InlineData("alanc run --interpret")]
    public void A_closed_pipe_ends_an_endless_program_in_silence(string run) =>
        Assert.Equal(
            new Outcome("y", 0),
            _shell.With("yes.alan", "m () : proc { while (true) writeChar('y'); }").Run($"{run} yes.alan | head -c 1"));

    [Theory, InlineData("alanc run"), InlineData("alanc run --interpret")]
    public void A_prompt_appears_before_the_program_waits(string run) => Assert.Equal("? 42", _shell.With("ask.alan", "m () : proc { writeString(\"?\\n\"); writeInteger(readInteger()); }")
        .Output($"mkfifo in out; {run} ask.alan <in >out & exec 3>in 4<out; read -t 60 prompt <&4; echo 42 >&3; echo -n \"$prompt $(cat <&4)\""));

    [Fact]
    public void Parallel_builds_in_one_folder_all_succeed() =>
        Assert.Equal(
            "hi\n".Times(6),
            _shell.Output("for n in 1 2 3 4 5 6; do alanc p.alan -o out$n & done; wait; for n in 1 2 3 4 5 6; do ./out$n; done"));

    [Fact]
    public void Ctrl_C_leaves_no_temporary_file()
    {
        _shell.With("slow-cc", "#!/bin/sh\ntouch \"$STARTED\"\nexec sleep 60\n");
        var script = "set -m; chmod +x slow-cc; mkdir tmp; STARTED=$PWD/started TMPDIR=$PWD/tmp ALAN_CC=./slow-cc env --default-signal=INT alanc p.alan & until [ -e started ]; do sleep 0.05; done; kill -INT $!; wait $!; echo $?; ls -A tmp";
        Assert.Equal("130\n", _shell.Output(script));
        Assert.Equal(["p.alan", "slow-cc", "started", "tmp"], _shell.Files);
    }

    [Fact]
    public void Check_reports_as_JSON_and_SARIF()
    {
        _shell.With("a b.alan", "m () : proc { writeIntger(1); }");
        using var json = JsonDocument.Parse(_shell.Run("alanc check --format json p.alan 'a b.alan'").Output);
        var entry = Assert.Single(json.RootElement.EnumerateArray());
        Assert.Equal(
            "a b.alan 1 15 AL0301 writeInteger",
            $"{entry.GetProperty("path")} {entry.GetProperty("line")} {entry.GetProperty("column")} {entry.GetProperty("code")} {entry.GetProperty("fix").GetProperty("replacement")}");

        using var sarif = JsonDocument.Parse(_shell.Run("alanc check --format sarif 'a b.alan'").Output);
        var place = sarif.RootElement.GetProperty("runs")[0].GetProperty("results")[0].GetProperty("locations")[0].GetProperty("physicalLocation");
        Assert.Equal(
            "2.1.0 a%20b.alan 26",
            $"{sarif.RootElement.GetProperty("version")} {place.GetProperty("artifactLocation").GetProperty("uri")} {place.GetProperty("region").GetProperty("endColumn")}");
    }

    [Fact]
    public void Warnings_colour_and_the_count_of_errors_obey_their_options()
    {
        _shell.With("w.alan", "m () : proc x : int; { }")
            .With("many.alan", $"m () : proc {{\n{string.Concat(Enumerable.Range(0, 130).Select(n => $"x{n} = 1;\n"))}}}");
        Assert.Equal(
            [0, 1],
            [_shell.Run("alanc check w.alan").Status, _shell.Run("alanc check --warnings-as-errors w.alan").Status]);
        Assert.Equal(
            [false, true],
            [_shell.Run("alanc check w.alan").Message.Contains('\e'),
                _shell.Run("alanc --color always check w.alan").Message.Contains('\e')]);
        var message = _shell.Run("alanc check many.alan").Message;
        Assert.Equal(
            (100, true),
            (Regex.Count(message, ": error AL"), message.EndsWith("30 more errors are not shown\n", StringComparison.Ordinal)));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Every_stage_is_printed_from_standard_input(string name)
    {
        var generated = Generator.Generate(Language.FromName(name), 1, isPortable: true);
        var variable = generated.Compile().GetBoundProgram().Main.Locals[0].Name;
        var source = Regex.Replace(generated.Source, $@"(?<![\w\\']){variable}\b", "fuel");
        foreach (var (stage,
            mark) in ((string, string)[])[("tokens", "NameToken\tfuel"), ("syntax", "CompilationUnit"), ("symbols", "fuel"),
                ("bound", "Variable fuel : int"), ("quads", "fuel"), ("cfg", "digraph"), ("low", " entry "), ("llvm", "@alan_main"),
                ("asm", "alan_main:")])
            Assert.Contains(mark, _shell.Output($"alanc emit {stage} -", source), StringComparison.Ordinal);
    }

    [Fact]
    public void Formatting_keeps_the_encoding_and_leaves_a_broken_file_alone()
    {
        File.WriteAllText(_shell["u.alan"], "m():proc{}--λ\r\n", Encoding.Unicode);
        _shell.With("broken.alan", "m():proc{");
        Assert.Equal(
            "1 1 0\n",
            _shell.Output("alanc fmt --check u.alan; a=$?; alanc fmt broken.alan u.alan; b=$?; alanc fmt --check u.alan; echo $a $b $?"));
        Assert.Equal(
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("m () : proc\r\n{\r\n} --λ\r\n")],
            File.ReadAllBytes(_shell["u.alan"]));
        Assert.Equal("m():proc{", File.ReadAllText(_shell["broken.alan"]));
    }
}

using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary>Terminals, pipes, signals, links and limits, as Linux has them.</summary>
public sealed class SystemTests : IDisposable
{
    private const string Untidy = "m():proc{writeInteger(1);}";

    private readonly Shell _shell = new Shell()
        .With("p.alan", Untidy)
        .With("sum.alan", "m () : proc { writeInteger(readInteger() + readInteger() + readInteger()); }")
        .With("spin.alan", "m () : proc { writeString(\"go\\n\"); if (readInteger() == 0) while (true) ; }");

    public static TheoryData<string> Runs => ["alanc run", "alanc run --interpret", "env ALAN_CC=gcc alanc run"];

    public void Dispose() => _shell.Dispose();

    [Theory, MemberData(nameof(Runs))]
    public void One_Ctrl_D_ends_the_input_for_good(string run) => Assert.Equal("b'5'\n", Python($"""
        keyboard, terminal = os.openpty()
        child = subprocess.Popen('{run} sum.alan'.split(), stdin=terminal, stdout=subprocess.PIPE)
        os.write(keyboard, b'5\n\x04')
        print(child.communicate(timeout=60)[0])
        """));

    [Theory, MemberData(nameof(Runs))]
    public void A_non_blocking_input_is_waited_for(string run) => Assert.Equal("b'6'\n", Python($"""
        open('ask.alan', 'w').write(open('sum.alan').read().replace('writeInteger', "writeChar('?'); writeInteger"))
        reader, writer = os.pipe()
        os.set_blocking(reader, False)
        child = subprocess.Popen('{run} ask.alan'.split(), stdin=reader, stdout=subprocess.PIPE, bufsize=0)
        child.stdout.read(1)
        time.sleep(0.2)
        os.write(writer, b'1 2 3\n')
        print(child.stdout.read())
        """));

    [Theory, MemberData(nameof(Runs))]
    public void A_non_blocking_output_is_waited_for(string run)
    {
        _shell.With("flood.alan", "m () : proc i : int; { while (i < 500000) { writeChar('x'); i = i + 1; } }");
        Assert.Equal("500000 0\n", Python($"""
            reader, writer = os.pipe()
            os.set_blocking(writer, False)
            child = subprocess.Popen('{run} flood.alan'.split(), stdout=writer)
            os.close(writer)
            first = os.read(reader, 1)
            time.sleep(0.2)
            print(len(first + os.fdopen(reader, 'rb').read()), child.wait())
            """));
    }

    [Theory]
    [InlineData("alanc run", 9), InlineData("alanc run", 15), InlineData("alanc run", 2)]
    [InlineData("alanc run --interpret", 15), InlineData("alanc run --interpret", 2)]
    public void A_signal_ends_the_program_itself(string run, int signal) => Assert.Equal($"b'' -{signal}\n", Python($"""
        command = 'env --default-signal=INT {run} spin.alan'.split()
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
        child.stdout.readline()
        child.send_signal({signal})
        print(child.communicate(timeout=60)[0], child.returncode)
        """));

    [Theory, InlineData("check --color never wrong.alan"), InlineData("--help"), InlineData("run --interpret p.alan")]
    public void A_terminal_gets_no_control_codes(string arguments)
    {
        _shell.With("wrong.alan", "m () : proc { x = 1; }");
        Assert.Equal("True False\n", Python($"""
            screen, terminal = os.openpty()
            subprocess.run('env TERM=xterm alanc {arguments}'.split(), stdin=terminal, stdout=terminal, stderr=terminal)
            shown = os.read(screen, 4096)
            print(len(shown) > 0, b'\x1b' in shown)
            """));
    }

    [Fact]
    public void Dot_dot_follows_a_link_as_the_system_does()
    {
        _shell.Output("mkdir -p far/inner; ln -s far/inner link; sed s/1/2/ p.alan >far/p.alan");
        Assert.Equal("2", _shell.Output("alanc run link/../p.alan"));
        _shell.Output("alanc fmt link/../p.alan && alanc fmt --check far/p.alan && alanc link/../p.alan -o link/../out");
        Assert.Equal("inner out p.alan p.asm p.imm\n", _shell.Output("echo $(ls far)"));
        Assert.Equal(Untidy, File.ReadAllText(_shell["p.alan"]));
    }

    [Fact]
    public void A_log_is_appended_to_and_a_pipe_is_written()
    {
        Assert.Equal("kept\n<!do", _shell.Output("echo kept >log; alanc explore p.alan -o /dev/stdout >>log; head -c 9 log").ToLowerInvariant());
        Assert.Equal("1", _shell.Output("mkfifo pipe; cat pipe >got & alanc p.alan -o pipe; wait; chmod +x got; [ -p pipe ] && ./got"));
    }

    [Fact]
    public void Formatting_keeps_the_file_itself()
    {
        const string Describe = "stat -c '%a %u %i %h' p.alan";
        var before = _shell.Output($"chmod 646 p.alan; chown 65534 p.alan 2>/dev/null; ln p.alan twin.alan; {Describe}");
        Assert.Equal(before, _shell.Output($"alanc fmt p.alan && alanc fmt --check twin.alan && {Describe}"));
    }

    [Fact]
    public void Formatting_leaves_a_read_only_file()
    {
        Assert.Equal(new Outcome("", 2, "alanc: cannot write p.alan: it is read-only\n"), _shell.Run("chmod 444 p.alan; alanc fmt p.alan"));
        Assert.Equal(Untidy, File.ReadAllText(_shell["p.alan"]));
    }

    [Fact]
    public void Under_any_memory_cap_a_build_works_or_names_the_cap()
    {
        var script = "for cap in $(seq 400000 50000 1000000); do (ulimit -v $cap; alanc -O --backend llvm p.alan 2>&1; echo status $?); done";
        Assert.Matches(@"\A(alanc: .*`ulimit -v`\nstatus 2\n|status 0\n)+(?<=status 0\n)\z", _shell.Output(script));
    }

    [Fact]
    public void The_commands_that_are_shown_can_be_run_again() => Assert.Equal("1", _shell.Output("""
        mkdir 'a b'; TMPDIR="$PWD/a b" alanc -v -O p.alan 2>log; rm 'a b'/*/program 'a b'/*/program.o
        sed -n 's/^alanc: run: //p' log | sh -e && 'a b'/*/program
        """));

    [Theory, InlineData("", "haswell"), InlineData("", "goldmont-plus"), InlineData("ALAN_LLVM=libLLVM-15.so.1", "bdver2")]
    public void A_processor_that_LLVM_knows_is_accepted(string environment, string name) =>
        Assert.Contains("alan_main:", _shell.Output($"{environment} alanc emit asm --cpu {name} p.alan"), StringComparison.Ordinal);

    [Fact]
    public void Help_shows_the_options_in_use_and_the_others_are_still_accepted()
    {
        Assert.DoesNotMatch("--cpu|--unchecked", _shell.Output("alanc check --help; alanc fmt --help; alanc lsp --help"));
        Assert.Contains("--cpu", _shell.Output("alanc run --help"), StringComparison.Ordinal);
        Assert.Equal(new Outcome("", 0), _shell.Run("alanc check -O --cpu native --unchecked p.alan"));
    }

    private string Python(string script) => _shell.Output("python3 -", "import os, subprocess, time\n" + script);
}

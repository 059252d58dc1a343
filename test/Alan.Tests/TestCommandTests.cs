using System.Xml.Linq;
using Alan.Fuzzing;

namespace Alan.Tests;

public sealed class TestCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public TestCommandTests()
    {
        _shell.Output("mkdir -p s/programs s/programs-failing s/programs-erroneous");
        _shell.With("s/programs/echo.alan", "m () : proc { writeInteger(readInteger()); }").With("s/programs/echo.input", "7").With("s/programs/echo.result", "7")
            .With("s/programs/odd.alan", "m () : proc { }").With("s/programs/odd.result", "")
            .With("s/programs-failing/zero.alan", "m () : proc { writeInteger(1 / readInteger()); }")
            .With("s/programs-erroneous/syntax.alan", "m () : proc {")
            .With("s/programs-erroneous/type.alan", "m () : proc { writeInteger('a'); }");
    }

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void The_table_has_compilers_against_groups_and_a_failure_can_be_repeated()
    {
        _shell.With("wrong", "sed 's/readInteger()/8/' $1 >q.alan; alanc q.alan");
        var outcome = _shell.Run("alanc test s --against alanc --against 'sh wrong'");
        Assert.Equal(1, outcome.Status);
        Assert.EndsWith("""
                      programs-erroneous  programs-failing  programs  all
            alanc                    2/2               1/1       2/2  5/5
            sh wrong                 2/2               0/1       1/2  3/5

            8 passed, 2 failed

            """, outcome.Output, StringComparison.Ordinal);
        Assert.Contains("expected: 7\n    actual:   8\n", outcome.Output, StringComparison.Ordinal);
        Assert.Contains("\n    sh wrong s/programs/echo.alan && ./a.out < s/programs/echo.input\n", outcome.Output, StringComparison.Ordinal);
        Assert.Equal("8", _shell.Output(outcome.Output.Split('\n').Last(line => line.Contains("&& ./a.out", StringComparison.Ordinal))));
    }

    [Theory, InlineData("run", "5 passed"), InlineData("check", "5 passed"), InlineData("parse", "1 left out: a parser cannot see the mistake\n4 passed")]
    public void This_compiler_is_the_default_at_each_stage(string stage, string count) =>
        Assert.Contains(count, _shell.Output($"alanc test --stage {stage} s"), StringComparison.Ordinal);

    [Theory]
    [InlineData("exec sleep 6001", "hang of the")]
    [InlineData("exec yes 6002", "flood from the")]
    [InlineData("yes 6003 >&2", "flood from the")]
    [InlineData("kill -SEGV $$", "crash of the")]
    [InlineData("kill -KILL 0", "crash of the")]
    [InlineData("sleep 6004 & exit 0", "stray process of the")]
    [InlineData("setsid sleep 6005 >/dev/null 2>&1 & exit 0", "stray process of the")]
    [InlineData("for n in 1 2 3; do env -i setsid sleep 6006 & done; wait", "hang of the")]
    public void Misbehaviour_fails_one_case_and_leaves_nothing_running(string script, string verdict)
    {
        _shell.With("bad", $"#!/bin/sh\n{script}\n")
            .With("compiler", "case $1 in *odd*) exec sh \"$BAD\";; esac; printf 'cat' >a.out; chmod +x a.out")
            .With("maker", "printf 'cat' >a.out; case $1 in *odd*) cp \"$BAD\" a.out;; esac; chmod +x a.out");
        var rows = _shell.Output("""
            BAD=$PWD/bad alanc test s/programs --timeout 2 --format csv --against 'sh compiler' --against 'sh maker' | cut -d, -f3
            cat /proc/[0-9]*/cmdline 2>/dev/null | tr '\0' ' ' | grep -Eo '(sleep|yes) 600[0-9] ' | grep -f <(grep -o '600[0-9]' bad) || true
            """);
        Assert.Equal($"verdict\npass\n{verdict} compiler\npass\n{verdict} program\n", rows);
    }

    [Fact]
    public void A_file_that_cannot_be_executed_is_no_run_time_error() =>
        Assert.Contains(",no a.out,", _shell.Run("alanc test s/programs-failing --format csv --against 'echo >a.out'").Output, StringComparison.Ordinal);

    [Theory, InlineData(1, "wrong refusal"), InlineData(70, "wrong output")]
    public void A_run_time_error_before_any_output_is_no_refusal(int status, string verdict)
    {
        var rows = _shell.Run($"alanc test s/programs/echo.alan --format csv --runs --against 'exit {status};'").Output;
        Assert.Contains($",{verdict},", rows, StringComparison.Ordinal);
    }

    [Fact]
    public void Text_stays_text_in_CSV_and_XML()
    {
        const string Name = "=a,\"b\" <c>&\u0001.alan";
        _shell.With($"s/programs/{Name}", "m () : proc { writeString(\"]]><\\x02\\xff\"); }");
        var csv = _shell.Run("cd s/programs; alanc test =* --format csv --against '+x=1 2>/dev/null; alanc'").Output;
        Assert.StartsWith("compiler,case,verdict,seconds\n\"'+x=1 2>/dev/null; alanc\",\"'=a,\"\"b\"\" <c>&\u0001.alan\",wrong output,", csv, StringComparison.Ordinal);

        _shell.Run("alanc test s --format junit >report.xml");
        var report = XDocument.Load(_shell["report.xml"]);
        var failure = Assert.Single(report.Descendants("failure"));
        Assert.Equal("s/programs/=a,\"b\" <c>&\\x01.alan", failure.Parent.Attribute("name").Value);
        Assert.Contains(@"]]><\x02\xff", failure.Value, StringComparison.Ordinal);
        Assert.Equal("6", report.Root.Attribute("tests").Value);
    }

    [Theory]
    [InlineData("mkdir empty; alanc test empty", "there are no cases in empty")]
    [InlineData("alanc test absent", "no such file")]
    [InlineData("alanc test s --timeout soon", "--timeout needs a number, not `soon`")]
    [InlineData("alanc fuzz --lang alan --count 1.5", "--count needs a whole number of 32 bits, not `1.5`")]
    [InlineData("alanc test", "needs the folder of a suite")]
    [InlineData("alanc test s --against ./absent", "cannot run the command under test")]
    public void Trouble_is_status_2(string script, string cause)
    {
        var outcome = _shell.Run(script);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_source_may_still_be_called_test()
    {
        _shell.With("test", "m () : proc { writeChar('t'); }");
        Assert.Equal(new Outcome("ttt", 0), _shell.Run("alanc test && ./a.out && alanc -O test -o b && ./b && alanc run test"));
        Assert.Equal(0, _shell.Run("alanc test s/programs").Status);
    }
}

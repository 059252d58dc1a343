using System.Text;
using System.Text.RegularExpressions;

namespace Alan.Tests;

/// <summary>
/// The product as programs that we did not write see it: gdb, Neovim, a client of the language server protocol, and a browser.
/// </summary>
public sealed class OutsideToolTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    /// <summary>Each program stops in `inner`, called from `outer`, whose `total` is 7 and is not used inside.</summary>
    [Theory]
    [InlineData("p.alan", 8, "list", "{0, 5}", "main () : proc\n g : int;\n outer (n : int) : proc\n  total : int; v : int [2];\n  inner (p : reference int, list : reference int []) : proc\n   x : int;\n  { x = 3;\n    p = p + x;\n    writeInteger(p); }\n { total = 7; v[1] = 5; inner(n, v); writeInteger(total); }\n{ g = 1; outer(41 + g); }")]
    [InlineData("p.dana", 9, "m", "{{0, 0}, {5, 0}}", "def main\n var g is int\n def outer: n as int\n  var total is int\n  var m is int [2][2]\n  def inner: p as ref int\n   var x is int\n   x := 3\n   p := p + x\n   writeInteger: p\n  total := 7 m[1][0] := 5 inner: n writeInteger: total\n g := 1 outer: 41 + g")]
    [InlineData("p.ci", 5, "g", "1", "program main declare g;\nprocedure outer(in n) declare total;\n procedure inner(inout p) declare x;\n { x := 3;\n   p := p + x;\n   print(p) }\n{ total := 7; call inner(inout n); print(total) }\n{ g := 1; call outer(in 41 + g) }.")]
    [InlineData("p.slp", 5, "flag", "true", "int g;\nint outer(int n) { int total; bool flag;\n int inner(int p) { int x;\n  x = 3;\n  p = p + x;\n  p }\n total = 7; flag = true; inner(n) + total }\ng = 1; outer(41 + g)")]
    [InlineData("p.zeno", 6, "r", "{0.5, 2}", "var g : int := 1\nprocedure outer(n : int) var total : int := 7 var r : array[2] of real := [0.5, 2.0]\n procedure inner(var p : int)\n  if true then var x : int\n   x := 3\n   p := p + x\n   writeInt(p)\n  end if\n end procedure\n inner(n) end procedure\nprogram outer(41 + g) end program")]
    public void Gdb_breaks_steps_and_prints(string file, int line, string other, string value, string source)
    {
        string[] commands =
            [$"break {file}:{line}", "run", "backtrace", "print p", "print x", "print total", "print g", $"print {other}", "next",
                "print p"];
        var session = _shell.With(file, source)
            .Output($"alanc -g {file} && gdb -q -nx -batch -iex 'set debuginfod enabled off' {string.Concat(commands.Select(command => $"-ex '{command}' "))} ./a.out 2>&1");
        Assert.Matches($@"#0 +inner \(p=42.*\) at {file}:{line}\n#1 .* outer \(n=42\) at ", session);
        Assert.Equal(
            ["42", "3", "7", "1", value, "45"],
            Regex.Matches(session, @"^\$\d+ = (.*)$", RegexOptions.Multiline).Select(match => match.Groups[1].Value));
        Assert.Matches($@"\n{line + 1}\t", session);
    }

    [Fact]
    public void Neovim_shares_one_server_among_all_files_and_applies_a_fix()
    {
        _shell.Output("mkdir -p other config/nvim/plugin && cp \"$ROOT/editors/neovim/alanc.lua\" config/nvim/plugin");
        _shell.With("a.dana", "def m\n  x := 1").With("other/b.CI", "program p { x := 1 }.").With("c.slp", "x")
            .With("d.zeno", "program x := 1 end program").With("e.alan", "m () : proc { (* 😀 *) writeIntger(1); }");
        var home = "HOME=$PWD XDG_CONFIG_HOME=$PWD/config XDG_DATA_HOME=$PWD XDG_CACHE_HOME=$PWD XDG_STATE_HOME=$PWD";
        Assert.Equal(
            """
            dana AL0301
            cimple AL0301
            simplanplus AL0301
            zeno AL0301
            alan AL0301
            servers: 1
            m () : proc { (* 😀 *) writeInteger(1); }

            """,
            Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(_shell.Output(
                $"{home} nvim --headless -n -S \"$ROOT/test/clients/neovim.lua\" a.dana other/b.CI c.slp d.zeno e.alan"))));
    }

    [Theory, InlineData("language-server"), InlineData("protocol"), InlineData("explorer"), InlineData("grammars")]
    public void A_client_is_satisfied(string name) =>
        Assert.Matches(
            @"# pass [1-9]\d*\n# fail 0\n",
            _shell.Output($"node --test-reporter=tap \"$ROOT/test/clients/{name}.test.mjs\""));
}

using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary>Programs that strain SPIM's limits.</summary>
public sealed class MipsTests
{
    /// <summary>Few quads, and many instructions.</summary>
    private static readonly string Calls = string.Join("; ", Enumerable.Repeat($"call f({string.Join(", ", Enumerable.Repeat("in x", 24))})", 350));

    private static readonly string Callee = $"procedure f({string.Join(", ", Enumerable.Range(0, 24).Select(n => $"in a{n}"))}) {{ s := s + a23 }}";

    [Theory]
    [InlineData("if (x > 5) { CALLS }", "0")]
    [InlineData("if (x < 5) { CALLS } else { print(3) }", "350")]
    [InlineData("while (x < 3) { CALLS; x := x + 1 }", "1050")]
    [InlineData("forcase case (x = 7) { CALLS } case (x = 1) { CALLS; x := 2 } default { s := s / x }", "175")]
    public void A_branch_reaches_however_far(string statement, string sum)
    {
        var body = statement.Replace("CALLS", Calls, StringComparison.Ordinal);
        var program = new TestProgram(Language.Cimple, $"program p declare x, s; {Callee} {{ input(x); {body}; print(s) }}.", "1\n");
        Assert.All((string[])["mips", "mips-O"], engine => Assert.Equal(new Outcome(sum + "\n", 0), Engine.Parse(engine).Run(program)));
    }

    [Theory, InlineData("", 650), InlineData("", 1000), InlineData("", 1500), InlineData("-O", 4000)]
    public void A_large_program_runs_as_its_first_line_says(string flag, int statements)
    {
        using var shell = new Shell().With("p.ci", $"program p declare x; {{ input(x); {"x := x * x + 1; print(x); ".Times(statements)} print(7) }}.");
        var advice = Regex.Match(shell.Output($"alanc emit mips {flag} p.ci | tee p.s"), @"\A#.*: (spim .*)\n");
        var command = advice.Success ? advice.Groups[1].Value : "spim -file";
        Assert.EndsWith("\n7\n", shell.Output($"{command} p.s", "1\n"), StringComparison.Ordinal);
    }
}

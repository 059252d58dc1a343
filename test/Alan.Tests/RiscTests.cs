using System.Text;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing;
using Alan.Fuzzing.Running;

namespace Alan.Tests;

/// <summary>Programs that strain the limits of MIPS and RISC-V, and of their simulators.</summary>
public sealed class RiscTests
{
    private static readonly string[] Engines = ["mips", "mips-O", "riscv", "riscv-O"];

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
        Assert.All(Engines, engine => Assert.Equal(new Outcome(sum + "\n", 0), Engine.Parse(engine).Run(program)));
    }

    /// <summary>GNU <c>as</c> mends a branch that does not reach by adding a jump, and RARS refuses it.</summary>
    [Theory, InlineData(false), InlineData(true)]
    public void The_assembler_has_no_branch_to_mend(bool optimize)
    {
        var loops = Enumerable.Range(1, 12).Select(length => $"incase case (x < {length}) {{ {"x := x * x + s; print(x); ".Times(15 * length)} }}");
        var program = new TestProgram(Language.Cimple, $"program p declare x, s; {{ input(x); input(s); {string.Join(";", loops)} }}.");
        var assembly = program.Compile(new() { Optimize = optimize }).GetCode(CodeTarget.FromName("riscv"));
        using var folder = new ScratchFolder();
        using var shell = new Shell();
        Assert.Equal(0, RiscVRig.Build(assembly, folder, TimeSpan.FromMinutes(1), default).Status);

        var disassembly = shell.Output($"{RiscVRig.ToolPrefix}objdump -d --no-show-raw-insn {folder["program"]} | sed -n '/<_start>:/,$p' | cut -f2");
        Assert.Contains("near_", assembly);
        Assert.Equal(Regex.Count(assembly, @"\tj\t"), disassembly.Split('\n').Count(mnemonic => mnemonic == "j"));
    }

    [Fact]
    public void A_jump_reaches_past_a_mebibyte_and_an_offset_past_twelve_bits()
    {
        var source = $"program p declare x; function f(in a) {{ return (a / x) }} {{ input(x); if (x > 0) {{ {"x := x + 1; ".Times(24_000)} }}; print(f(in x)) }}.";
        Assert.Equal(new Outcome("1\n", 0), Engine.Parse("riscv").Run(new(Language.Cimple, source, "1")));
        Assert.Equal(Outcome.RuntimeError, Engine.Parse("riscv").Run(new(Language.Cimple, source, "0")).Status);
    }

    [Theory, InlineData("mips", ".asciiz"), InlineData("riscv", ".asciz")]
    public void The_code_starts_with_its_way_to_main_and_shows_each_quad(string target, string directive)
    {
        var compilation = Compilation.Create(Checkout.Parse("test/listings/tally.ci"));
        var lines = compilation.GetCode(CodeTarget.FromName(target)).Split('\n');
        Assert.Equal("\tj\tmain", lines.SkipWhile(line => line != "\t.text").First(line => !line.StartsWith("\t.", StringComparison.Ordinal)));
        Assert.Contains(lines, line => line.Contains($"{directive}\t\": run-time error", StringComparison.Ordinal));

        var quads = compilation.GetQuads().ToString().TrimEnd().Split('\n');
        Assert.Equal(quads, lines.Where(line => Regex.IsMatch(line, @"^# \d")).Select(line => line[2..]));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_files_name_and_a_comment_are_only_text(bool optimize)
    {
        var tree = Language.Cimple.ParseText("program p declare x; { print(1 / x) # Ελλάδα \" \\ # }.", "a\"b\\n#,;'ά\n.ci");
        var compilation = Compilation.Create(tree, new() { Optimize = optimize });
        var message = compilation.Run(Stream.Null, Stream.Null).Message + "\n";
        var mips = compilation.GetCode(Target.Mips);
        Assert.Matches(@"\A[\t\n -~]*\z", mips);

        using var shell = new Shell().With("p.s", mips);
        shell.Run("spim -file p.s 2> errors");
        Assert.Equal(message, File.ReadAllText(shell["errors"]));

        var onRiscV = RiscVRig.Run(compilation.GetCode(CodeTarget.FromName("riscv")), "", TimeSpan.FromMinutes(1), default);
        Assert.Equal(Encoding.UTF8.GetBytes(message), Encoding.Latin1.GetBytes(onRiscV.Message));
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

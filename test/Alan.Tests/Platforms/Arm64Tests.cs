using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Low;
using Alan.Fuzzing;

namespace Alan.Tests.Platforms;

/// <summary>Linux on arm64, under qemu; and what can be checked of macOS without one.</summary>
[Trait("Category", "Platforms")]
public sealed class Arm64Tests(Arm64Tests.Runtime runtime) : IClassFixture<Arm64Tests.Runtime>
{
    private const string Qemu = "qemu-aarch64 -L /usr/aarch64-linux-gnu";
    private const string Alanc = $"{Qemu} $ROOT/artifacts/platforms/linux-arm64/alanc";
    private const string Compiler = "aarch64-linux-gnu-gcc";
    private const string Mac = "arm64-apple-macosx11.0.0";

    /// <summary>There is no libLLVM for arm64 here, so it chooses the C back end.</summary>
    [Theory, MemberData(nameof(Case.Paths), MemberType = typeof(Case))]
    public void Alanc_builds_a_program_through_C(string path)
    {
        var (program, expected) = Case.Read(path);
        using var shell = new Shell().With(program.FileName, program.Source);
        shell.Output($"ALAN_CC={Compiler} {Alanc} {program.FileName}");
        Assert.Equal(expected.WithoutTrace(), shell.Run($"{Qemu} ./a.out", program.Input));
    }

    /// <summary>This machine's libLLVM makes the same assembly as that of arm64 would.</summary>
    [Theory, MemberData(nameof(Case.Paths), MemberType = typeof(Case))]
    public void The_assembly_of_LLVM_runs(string path)
    {
        var (program, expected) = Case.Read(path);
        using var shell = new Shell().With("p.s", AssemblyFor("aarch64-unknown-linux-gnu", program));
        shell.Output($"{Compiler} -pthread p.s {runtime.Object} -lm");
        Assert.Equal(expected.WithoutTrace(), shell.Run($"{Qemu} ./a.out", program.Input));
    }

    [Fact]
    public void With_no_tool_run_interprets_and_a_build_says_what_to_install()
    {
        using var shell = new Shell().With("p.alan", "m () : proc { writeInteger(42); }");
        var run = shell.Run($"ALAN_CC=absent {Alanc} run -O p.alan");
        Assert.Equal(("42", 0), (run.Output, run.Status));
        Assert.Contains("interpreting, because", run.Message);
        Assert.Contains("install a C compiler", shell.Run($"ALAN_CC=absent {Alanc} p.alan").Message);
        Assert.Equal("42", shell.Output($"{Alanc} --target linux-x64 p.alan && chmod +x a.out && ./a.out"));
    }

    /// <summary>With no headers of macOS, the C is checked with those of Linux.</summary>
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Clang_accepts_the_IR_the_assembly_and_the_C_for_macOS(string language)
    {
        var program = Differential.ProgramFor(Language.FromName(language), seed: 2);
        var compilation = program.Compile(new() { Optimize = true });
        using var shell = new Shell()
            .With("ir.ll", compilation.GetCode(Target.Llvm))
            .With("assembly.s", AssemblyFor(Mac, program))
            .With("whole.c", compilation.GetCode(CodeTarget.FromName("c")));
        shell.Output($"clang-19 --target={Mac} -c -w -U__nonnull -isystem /usr/aarch64-linux-gnu/include ir.ll assembly.s whole.c");
        Assert.Contains("_alan_routines:\t.quad\t_", File.ReadAllText(shell["assembly.s"]));
    }

    private static string AssemblyFor(string triple, TestProgram program)
    {
        var compilation = program.Compile(new() { Optimize = true });
        var options = new LowOptions(new(), DebugLevel.None, default);
        return LlvmAssembly.Write(new BackendInput(compilation.GetQuads(), compilation.SyntaxTree.Text, options) { Triple = triple });
    }

    /// <summary>The runtime, compiled once as a build on arm64 compiles it.</summary>
    public sealed class Runtime : IDisposable
    {
        private readonly Shell _shell = new();

        public Runtime() => _shell.Output($"{Compiler} -O2 -ffp-contract=off -c -o runtime.o $ROOT/src/Alan.Runtime.c");

        internal string Object => _shell["runtime.o"];

        public void Dispose() => _shell.Dispose();
    }
}

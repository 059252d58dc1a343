using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Text;

namespace Alan.Tests;

/// <summary>No input makes a front end throw or lose text. `make fuzz-front-ends` runs these a hundred times as long.</summary>
public sealed class MutationTests
{
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Any_text_round_trips_and_binds(string name)
    {
        var language = Language.FromName(name);
        Seeded.ForAll(100, FsCheck.Fluent.ArbMap.Default.ArbFor<FsCheck.NonNull<string>>(), text => Survive(language, text.Get));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_mutated_program_round_trips_and_binds(string name)
    {
        var language = Language.FromName(name);
        var samples = Checkout.Programs($"test/cases/{name.ToLowerInvariant()}")
            .Select(path => Checkout.Parse(path).Text.ToString()).ToList();
        Seeded.ForAllSeeds(2000, seed => Survive(language, Mutations.Apply(samples[seed % samples.Count], new(seed))));
    }

    [Fact]
    public void Mutated_bytecode_is_refused_or_runs_within_its_limits()
    {
        var samples = Checkout.Samples(Language.SimpLanPlus)
            .Select(tree => Compilation.Create(tree, new() { Optimize = true }).GetCode(Target.Svm)).ToList();
        Seeded.ForAllSeeds(500, seed =>
        {
            var program = SvmProgram.Assemble(SourceText.From(Mutations.Apply(samples[seed % samples.Count], new(seed))));
            var result = program.Run(Stream.Null, 1000, new() { MaxSteps = 2000 });
            Assert.Equal(program.Diagnostics.Length > 0, result.Status == RunStatus.NotCompiled);
            Assert.InRange(result.Steps, 0, 2000);
        });
    }

    private static void Survive(Language language, string text)
    {
        try
        {
            var compilation = language.Compile(text);
            Assert.Equal(text, compilation.SyntaxTree.GetRoot().ToFullString());
            Assert.All(
                compilation.GetDiagnostics(),
                diagnostic => Assert.DoesNotContain(DiagnosticRenderer.Render(diagnostic), c => char.IsControl(c) && c != '\n'));
            Assert.True(!compilation.SyntaxTree.GetRoot().ContainsErrors || compilation.HasErrors());
            if (!compilation.HasErrors())
                compilation.GetQuads().Verify();
        }
        catch (Exception exception)
        {
            Assert.Fail($"{text}\n{exception}");
        }
    }
}

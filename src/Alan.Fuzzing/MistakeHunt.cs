using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Services;
using Alan.Fuzzing.Generation;
using Alan.Fuzzing.Shrinking;

namespace Alan.Fuzzing;

/// <summary>Gives a compiler programs that it must refuse.</summary>
internal sealed class MistakeHunt(Language language, CompilerUnderTest compiler, CancellationToken cancellationToken)
{
    public Finding? Check(int seed) => Judge(Generator.Generate(language, seed, MistakeOf(seed)));

    /// <summary>One finding for each rule. It needs no shrinking: the mistake is tried alone.</summary>
    public IEnumerable<FindingGroup> Group(IEnumerable<(int Seed, Finding Finding)> failures)
    {
        foreach (var group in failures.GroupBy(failure => (MistakeOf(failure.Seed).Rule, failure.Finding.Kind)))
        {
            var (seed, finding) = group.First();
            var alone = Generator.Around(language, MistakeOf(seed));
            var formatted = Formatter.Format(alone.Parse(), cancellationToken)?.ToString() ?? alone.Source;
            var onItsOwn = Judge(alone with { Source = formatted });
            var smallest = onItsOwn?.Kind == finding.Kind ? onItsOwn : finding;
            yield return new(smallest, [.. group.Select(failure => failure.Seed)]) { Rule = group.Key.Rule };
        }
    }

    private Mistake MistakeOf(int seed) => MistakeTable.Of(language).For(seed, compiler.Stage);

    private Finding? Judge(TestProgram program) => Hunt.Judge(compiler, program, Oracle.Refusal(program), cancellationToken);
}

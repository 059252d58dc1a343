using Alan.CodeAnalysis;
using Alan.Fuzzing.Generation;

namespace Alan.Fuzzing;

/// <summary>Holds this compiler's engines to its reference.</summary>
internal static class Differential
{
    /// <summary>Null if all agree, or if the program is invalid or endless, as those that a shrinker tries can be.</summary>
    public static Finding? Check(TestProgram program, IEnumerable<Engine> engines, CancellationToken cancellationToken = default)
    {
        var expected = Engine.Reference.Run(program, cancellationToken);
        if (expected.Status is 1 or Outcome.Endless || program.Language == Language.Zeno && MayDangle(program))
            return null;

        foreach (var engine in engines)
        {
            if (engine.Run(program, cancellationToken) is var actual && (!engine.Agrees(expected, actual) || actual.Status == Outcome.Crashed))
                return new($"{engine} {(actual.Status == Outcome.Crashed ? "crashes" : "disagrees with the interpreter")}", program, expected, actual);
        }

        return null;
    }

    /// <summary>Checks the program of a seed, which must also be valid and end, and shrinks what it finds.</summary>
    public static Finding? CheckSeed(Language language, int seed, IReadOnlyList<Engine> engines, CancellationToken cancellationToken = default)
    {
        var program = Generator.Generate(language, seed, isPortable: false);
        if (Engine.Reference.Run(program, cancellationToken) is { Status: not (0 or Outcome.RuntimeError) } outcome)
            return new("the generated program is invalid or endless", program, new("", 0), outcome);
        return Check(program, engines, cancellationToken)?.Shrink(candidate => Check(candidate, engines, cancellationToken));
    }

    // What a dangling pointer reads is not specified.
    private static bool MayDangle(TestProgram program) => program.Source.Contains('&') && program.Compile(new() { Strict = true }).HasErrors();
}

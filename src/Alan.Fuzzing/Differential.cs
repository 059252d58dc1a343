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
        return expected.Status is 1 or Outcome.Endless || MayDangle(program)
            ? null
            : Compare(program, expected, engines, cancellationToken);
    }

    private static Finding? Compare(
        TestProgram program,
        Outcome expected,
        IEnumerable<Engine> engines,
        CancellationToken cancellationToken)
    {
        foreach (var engine in engines)
        {
            if (engine.Run(program, cancellationToken) is var actual
                && (!engine.Agrees(expected, actual) || actual.Status == Outcome.Crashed))
                return new(
                    $"{engine} {(actual.Status == Outcome.Crashed ? "crashes" : "disagrees with the interpreter")}",
                    program,
                    expected,
                    actual);
        }

        return null;
    }

    /// <summary>Checks the program of a seed, which must also be valid and end, and shrinks what it finds.</summary>
    public static Finding? CheckSeed(
        Language language,
        int seed,
        IReadOnlyList<Engine> engines,
        CancellationToken cancellationToken = default)
    {
        var program = Generator.Generate(language, seed, isPortable: false);
        var expected = Engine.Reference.Run(program, cancellationToken);
        if (expected.Status is not (0 or Outcome.RuntimeError))
            return new("the generated program is invalid or endless", program, new("", 0), expected);
        return Compare(
            program,
            expected,
            engines,
            cancellationToken)?.Shrink(candidate => Check(candidate, engines, cancellationToken));
    }

    // The generator's pointers never dangle, but a shrinker's may, and what they then read is not specified.
    private static bool MayDangle(TestProgram program) =>
        program.Compile().GetDiagnostics().Any(diagnostic => diagnostic.Code == "AL0510");
}

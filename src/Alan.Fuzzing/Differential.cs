using Alan.CodeAnalysis;
using Alan.Fuzzing.Generation;
using Alan.Fuzzing.Generation.Kernels;

namespace Alan.Fuzzing;

/// <summary>Holds this compiler's engines to its reference.</summary>
internal static class Differential
{
    /// <summary>Null if all agree, or if the program is no evidence.</summary>
    public static Finding? Check(TestProgram program, IReadOnlyList<Engine> engines, CancellationToken cancellationToken = default)
    {
        if (OracleFor(engines).Expect(program, cancellationToken) is not { } expected)
            return null;

        foreach (var engine in engines)
        {
            var actual = engine.Run(program, cancellationToken);
            if (actual.Status == Outcome.Crashed)
                return new(program, new($"{engine} crashes", expected, actual));
            if (!engine.Agrees(expected, actual))
                return new(program, new($"{engine} disagrees with the interpreter", expected, actual));
        }

        return null;
    }

    public static Oracle OracleFor(IEnumerable<Engine> engines) =>
        new(IsPortable: false, engines.Any(engine => engine.Options.Unchecked));

    /// <summary>Checks the program of a seed, and shrinks what it finds.</summary>
    public static Finding? CheckSeed(Language language, int seed, IReadOnlyList<Engine> engines) =>
        Check(ProgramFor(language, seed), engines)?.Shrink(candidate => Check(candidate, engines));

    /// <summary>Most lean on every ruling. Some never stop at an error, and so run all their code; some are kernels.</summary>
    public static TestProgram ProgramFor(Language language, int seed)
    {
        if (seed % 4 == 1 && KernelGenerator.Serves(language))
            return KernelGenerator.Generate(language, seed);
        return Generator.Generate(language, seed, isPortable: seed % 4 == 0);
    }
}

using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Runs a list of passes again and again, until none changes anything.</summary>
public sealed record Optimizer
{
    /// <summary>
    /// Programs settle in a few rounds. The limit keeps the cost linear for one built not to, and ends a pass that never
    /// settles.
    /// </summary>
    private const int MostRounds = 16;

    /// <summary>The passes of <c>-O</c>, in order.</summary>
    public static ImmutableArray<Pass> DefaultPasses { get; } =
    [
        new UnusedRoutines(),
        new TemporaryFolding(),
        new ConstantPropagation(),
        new AlgebraicIdentities(),
        new CommonSubexpressions(),
        new CopyPropagation(),
        new DeadCode(),
        new JumpThreading(),
        new UnreachableBlocks(),
        new NeedlessChecks(),
    ];

    /// <summary>The passes to run.</summary>
    public ImmutableArray<Pass> Passes { get; init; } = DefaultPasses;

    /// <summary>Whether to verify the quads after each pass. A pass from outside this library is always verified.</summary>
    public bool Verify { get; init; }

    /// <summary>Called after each pass, and before verification, so that broken output can be looked at.</summary>
    public Action<PassResult>? AfterPass { get; init; }

    /// <summary>Optimises a program.</summary>
    /// <exception cref="InvalidOperationException">A pass left quads that are not well formed.</exception>
    public QuadProgram Run(QuadProgram program, CancellationToken cancellationToken = default)
    {
        QuadProgram? previous = null;
        for (var round = 1; round <= MostRounds && program != previous; round++)
        {
            previous = program;

            // Our own passes only ever take effects away, so the summaries stay true for the whole round.
            var analysis = new ProgramAnalysis(program, cancellationToken);
            foreach (var pass in Passes)
            {
                var (isOurs, before, start) = (DefaultPasses.Contains(pass), program, Stopwatch.GetTimestamp());
                program = pass.Run(program, isOurs ? analysis : new(program, cancellationToken));
                AfterPass?.Invoke(new(pass, round, before, program, Stopwatch.GetElapsedTime(start)));
                if (program != before && (Verify || !isOurs))
                    Check(program, pass);
                if (program != before && (!isOurs || program.Routines.Length != before.Routines.Length))
                    analysis = new(program, cancellationToken);
            }
        }

        return program;
    }

    private static void Check(QuadProgram program, Pass blamed)
    {
        try
        {
            program.Verify();
        }
        catch (InvalidOperationException fault)
        {
            throw new InvalidOperationException($"The pass `{blamed.Name}` broke the quads. {fault.Message}", fault);
        }
    }
}

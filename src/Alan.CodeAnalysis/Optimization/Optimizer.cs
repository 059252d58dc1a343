using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Runs a list of passes again and again, until none changes anything.</summary>
public sealed record Optimizer
{
    /// <summary>Programs settle in a few rounds. This bounds the cost of one that is built not to, and of a restless pass.</summary>
    private const int MaxRounds = 16;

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

    /// <summary>
    /// Whether to verify the quads after each pass, and the low form after each step. A pass from outside this library is
    /// always verified.
    /// </summary>
    public bool Verify { get; init; }

    /// <summary>
    /// Called after each pass, and before verification, so that broken output can be looked at. It also hears of the passes
    /// that a back end adds when code is asked for.
    /// </summary>
    public Action<PassResult>? AfterPass { get; init; }

    /// <summary>Optimises a program.</summary>
    /// <exception cref="InvalidOperationException">A pass left quads that are not well formed.</exception>
    public QuadProgram Run(QuadProgram program, CancellationToken cancellationToken = default)
    {
        for (var round = 1; round <= MaxRounds; round++)
        {
            var before = program;
            program = RunRound(program, round, cancellationToken);
            if (program == before)
                break;
        }

        return program;
    }

    /// <summary>Runs one other pass, once, with this optimizer's reporting and verifying.</summary>
    internal QuadProgram RunOnce(Pass pass, QuadProgram program, CancellationToken cancellationToken) =>
        (this with { Passes = [pass] }).RunRound(program, round: 1, cancellationToken);

    private QuadProgram RunRound(QuadProgram program, int round, CancellationToken cancellationToken)
    {
        // The default passes only ever take effects away, so they can share one analysis: its summaries stay true.
        var shared = new ProgramAnalysis(program, cancellationToken);
        foreach (var pass in Passes)
        {
            var isDefault = DefaultPasses.Contains(pass);
            var before = program;
            var start = Stopwatch.GetTimestamp();
            program = pass.Run(before, isDefault ? shared : new ProgramAnalysis(before, cancellationToken));
            AfterPass?.Invoke(new PassResult(pass, round, before, program, Stopwatch.GetElapsedTime(start)));
            if (program == before)
                continue;

            var isForeign = pass.GetType().Assembly != typeof(Pass).Assembly;
            if (Verify || isForeign)
                Check(program, pass);

            var lostRoutines = program.Routines.Length != before.Routines.Length;
            if (!isDefault || lostRoutines)
                shared = new ProgramAnalysis(program, cancellationToken);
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

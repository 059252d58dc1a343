using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Low.Translation;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>The way from quads down to what a target prints. One loop times, reports and verifies, so no step does.</summary>
internal static class Pipeline
{
    public const string FirstStep = "translation";

    public static ImmutableArray<Step> Steps { get; } =
    [
        new("known-strings", KnownStrings.Run) { IsNeeded = (_, options) => options.Optimize },
        new("loop-versions", LoopVersions.Run) { IsNeeded = (module, options) => options.Optimize && module.Machine.VersionsLoops },
        Step.OnLoops("jamming", Jamming.Run),
        Step.OnLoops("strips", Strips.Run),
        Step.OnLoops("records", Records.Run),
        Step.OnLoops("predication", Predication.Run),
        new("checks", Checks.Run) { IsNeeded = MustExpandChecks, Removes = Constructs.Checks },
        new("unwinding", Unwinding.Run) { Removes = Constructs.Handlers },
        new("division", Division.Run) { IsNeeded = (module, _) => module.Machine.DivisionTraps },
        new("statics", Statics.Run),
        new("captures", Captures.Run) { Removes = Constructs.OuterSlots },
        Step.Optimizing("dead-zeros", DeadZeros.Run),
        Step.Optimizing("low-bits", LowBits.Run),
        Step.Optimizing("selects", Selects.Run, needsSelect: true),
        Step.Optimizing("merging", Merging.Run),
        Step.Optimizing("hoisting", Hoisting.Run),
        Step.Optimizing("rotation", Rotation.Run),
        Step.Optimizing("webs", Webs.Run),
        Step.Optimizing("sinking", Sinking.Run),
        new("stack-checks", StackChecks.Run) { IsNeeded = (module, _) => !module.Machine.HasGuardPage },
        new("inlining-limits", InliningLimits.Run) { IsNeeded = IsBeforeOptimizer },
        new("recursion", Recursion.Run) { IsNeeded = IsBeforeOptimizer },
    ];

    /// <exception cref="InvalidOperationException">A step left a module that is not well formed.</exception>
    public static Module Run(QuadProgram program, MachineTraits machine, LowOptions options)
    {
        program = Prepare(program, machine, options);
        var start = Stopwatch.GetTimestamp();
        var module = ProgramTranslator.Translate(program, machine, options);
        var allowed = Constructs.All;
        Report(FirstStep, module, start, allowed, options);

        foreach (var step in Steps.Where(step => step.IsNeeded(module, options)))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            start = Stopwatch.GetTimestamp();
            step.Run(module, options.CancellationToken);
            allowed &= ~step.Removes;
            Report(step.Name, module, start, allowed, options);
        }

        return module;
    }

    private static bool MustExpandChecks(Module module, LowOptions options) => !module.Machine.WritesChecks || module.HasHandlers;

    private static bool IsBeforeOptimizer(Module module, LowOptions options) => options.Optimize && module.Machine.HasOptimizer;

    /// <summary>
    /// The passes that serve a back end, and would only clutter a listing. An optimizer with no passes has none of these
    /// either.
    /// </summary>
    private static QuadProgram Prepare(QuadProgram program, MachineTraits machine, LowOptions options)
    {
        if (options.Optimizer is not { Passes.IsEmpty: false } optimizer || options.Debug == DebugLevel.Full)
            return program;

        if (machine.VersionsLoops)
        {
            program = Inline(program, optimizer, options.CancellationToken);
            program = optimizer.RunOnce(new WholeProgramRanges(), program, options.CancellationToken);
        }

        return machine.HasOptimizer ? program : optimizer.RunOnce(new VariablePromotion(), program, options.CancellationToken);
    }

    private static QuadProgram Inline(QuadProgram program, Optimizer optimizer, CancellationToken cancellationToken)
    {
        var inlined = optimizer.RunOnce(new Inlining(), program, cancellationToken);
        var tidying = optimizer with { Passes = optimizer.Passes.RemoveAll(pass => !Optimizer.DefaultPasses.Contains(pass)) };
        return inlined == program ? program : tidying.Run(inlined, cancellationToken);
    }

    private static void Report(string step, Module module, long start, Constructs allowed, LowOptions options)
    {
        options.AfterStep?.Invoke(step, module, Stopwatch.GetElapsedTime(start));
        if (!options.Verify)
            return;
        try
        {
            LowVerifier.Check(module, allowed);
        }
        catch (InvalidOperationException fault)
        {
            throw new InvalidOperationException($"The step `{step}` broke the low form. {fault.Message}", fault);
        }
    }
}

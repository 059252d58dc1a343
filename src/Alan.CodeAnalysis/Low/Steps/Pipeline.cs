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
        new("loop-versions", LoopVersions.Run) { IsNeeded = (machine, options) => options.Optimize && machine.HasOptimizer },
        new("checks", Checks.Run) { Removes = Constructs.Checks },
        new("unwinding", Unwinding.Run) { Removes = Constructs.Handlers },
        new("division", Division.Run) { IsNeeded = (machine, _) => machine.DivisionTraps },
        new("statics", Statics.Run),
        new("captures", Captures.Run) { Removes = Constructs.OuterSlots },
        new("dead-zeros", DeadZeros.Run) { IsNeeded = (machine, options) => options.Optimize && !machine.HasOptimizer },
        new("stack-checks", StackChecks.Run) { IsNeeded = (machine, _) => !machine.HasGuardPage },
        new("recursion", Recursion.Run) { IsNeeded = (machine, options) => options.Optimize && machine.HasOptimizer },
    ];

    /// <exception cref="InvalidOperationException">A step left a module that is not well formed.</exception>
    public static Module Run(QuadProgram program, MachineTraits machine, LowOptions options)
    {
        program = Prepare(program, machine, options);
        var start = Stopwatch.GetTimestamp();
        var module = ProgramTranslator.Translate(program, machine, options);
        var allowed = Constructs.All;
        Report(FirstStep, module, start, allowed, options);

        foreach (var step in Steps.Where(step => step.IsNeeded(machine, options)))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            start = Stopwatch.GetTimestamp();
            step.Run(module);
            allowed &= ~step.Removes;
            Report(step.Name, module, start, allowed, options);
        }

        return module;
    }

    /// <summary>
    /// The passes that serve a back end, and would only clutter a listing. An optimizer with no passes has none of these
    /// either.
    /// </summary>
    private static QuadProgram Prepare(QuadProgram program, MachineTraits machine, LowOptions options)
    {
        if (options.Optimizer is not { Passes.IsEmpty: false } optimizer || options.Debug == DebugLevel.Full)
            return program;
        if (!machine.HasOptimizer)
            return optimizer.RunOnce(new VariablePromotion(), program, options.CancellationToken);

        var inlined = optimizer.RunOnce(new Inlining(), program, options.CancellationToken);
        var tidying = optimizer with { Passes = optimizer.Passes.RemoveAll(pass => !Optimizer.DefaultPasses.Contains(pass)) };
        return inlined == program ? program : tidying.Run(inlined, options.CancellationToken);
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

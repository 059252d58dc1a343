using Alan.CodeAnalysis.Low.Loops;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>One change to a module, after which it does the same.</summary>
/// <param name="Name">The name that reports show.</param>
/// <param name="Run">Makes the change.</param>
internal sealed record Step(string Name, Action<Module, CancellationToken> Run)
{
    public Step(string name, Action<Module> run)
        : this(name, (module, _) => run(module))
    {
    }

    public Func<Module, LowOptions, bool> IsNeeded { get; init; } = (_, _) => true;

    /// <summary>What the module no longer has afterwards.</summary>
    public Constructs Removes { get; init; }

    /// <summary>A step of <c>-O</c> that improves one function at a time, if no other optimiser will.</summary>
    public static Step Optimizing(string name, Action<Function> improve, bool needsSelect = false)
    {
        void Run(Module module, CancellationToken cancellationToken)
        {
            var functions = FunctionsLeftToUs(module);
            var costs = functions.ConvertAll(function => function.CountInstructions());
            Workers.Run(costs, output: null, _ => index => improve(functions[index]), cancellationToken);
        }

        bool IsNeeded(Module module, LowOptions options) =>
            options is { Optimize: true, Debug: not DebugLevel.Full }
            && (module.Machine.HasSelect || !needsSelect)
            && FunctionsLeftToUs(module).Count > 0;
        return new(name, Run) { IsNeeded = IsNeeded };
    }

    /// <summary>A step of <c>-O</c> that shapes the loops of each function for the optimiser that follows.</summary>
    public static Step OnLoops(string name, Action<FunctionAnalysis> shape)
    {
        void Run(Module module, CancellationToken cancellationToken)
        {
            foreach (var function in module.Functions.Where(function => !function.IsHuge))
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (new LoopForest(function) is { Loops.Count: > 0 } forest)
                    shape(new(function, forest));
            }
        }

        static bool IsNeeded(Module module, LowOptions options) =>
            options is { Optimize: true, Debug: not DebugLevel.Full } && module.Machine.HasOptimizer;
        return new(name, Run) { IsNeeded = IsNeeded };
    }

    private static List<Function> FunctionsLeftToUs(Module module) =>
        module.Functions.FindAll(function => !module.Machine.HasOptimizer || function.IsHuge);
}

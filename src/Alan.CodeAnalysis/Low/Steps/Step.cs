namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>One change to a module, after which it does the same.</summary>
/// <param name="Name">The name that reports show.</param>
/// <param name="Run">Makes the change.</param>
internal sealed record Step(string Name, Action<Module> Run)
{
    public Func<MachineTraits, LowOptions, bool> IsNeeded { get; init; } = (_, _) => true;

    /// <summary>What the module no longer has afterwards.</summary>
    public Constructs Removes { get; init; }
}

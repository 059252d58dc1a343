using Alan.CodeAnalysis.Optimization;

namespace Alan.CodeAnalysis.Low;

/// <summary>How quads are brought down to the low form.</summary>
/// <param name="Optimizer">What optimised the quads, and now watches the passes that follow; null for a plain build.</param>
/// <param name="Debug">How much of the source is kept.</param>
/// <param name="CancellationToken">Stops the work.</param>
internal sealed record LowOptions(Optimizer? Optimizer, DebugLevel Debug, CancellationToken CancellationToken)
{
    public bool Optimize => Optimizer is not null;

    /// <summary>Whether the module is verified after each step.</summary>
    public bool Verify { get; init; }

    /// <summary>Hears the name of each step and its time, and may look at the module before it changes again.</summary>
    public Action<string, Module, TimeSpan>? AfterStep { get; init; }
}

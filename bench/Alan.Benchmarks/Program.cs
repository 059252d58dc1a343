using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Alan.Benchmarks;

/// <summary>Run from the root of the checkout, with the names of some parts, or with none for all.</summary>
internal static class Program
{
    private static void Main(string[] names)
    {
        using var bench = new Workbench();
        var parts = new Dictionary<string, Action>
        {
            ["programs"] = () => Kernels.Optimized(bench),
            ["aside"] = () => Kernels.Untuned(bench),
            ["plain"] = () => Kernels.Plain(bench),
            ["interpreter"] = () => Kernels.Interpreted(bench),
            ["embedding"] = Embedding.Compare,
            ["latency"] = () => CompileTimes.Small(bench),
            ["scale"] = () => CompileTimes.Large(bench),
            ["growth"] = () => CompileTimes.Growth(bench),
            ["library"] = () => BenchmarkRunner.Run<LibraryStages>(
                DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                    .WithArtifactsPath("artifacts/bench")),
        };
        foreach (var name in names.Length > 0 ? names : [.. parts.Keys])
        {
            Console.WriteLine($"\n## {name}\n");
            parts[name]();
        }
    }
}

namespace Alan.Benchmarks;

/// <summary>A program of <c>bench/kernels</c>.</summary>
/// <param name="Source">Its file.</param>
/// <param name="Input">Its size, which it reads so that no compiler can work the answer out ahead.</param>
/// <param name="IsOrdinary">False if one trick decides its time, so that it says nothing of other programs.</param>
internal sealed record Kernel(string Source, string Input, bool IsOrdinary = true)
{
    public string Name => Path.GetFileNameWithoutExtension(Source);
}

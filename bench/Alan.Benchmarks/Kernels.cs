namespace Alan.Benchmarks;

/// <summary>How fast programs run, against twins in C and Python that must print the same.</summary>
internal static class Kernels
{
    /// <summary>Each reads its size, so that no compiler can work the answer out ahead.</summary>
    private static readonly (string Source, int Size)[] Native =
    [
        ("recursion.alan", 40), ("closures.alan", 13), ("sorting.alan", 3_000_000), ("dynamic.alan", 10_000),
            ("sieve.alan", 20_000_000), ("matrix.alan", 700),
        ("stencil.alan", 512), ("strings.alan", 600_000), ("output.alan", 5_000_000), ("division.alan", 3000), ("paths.dana", 800),
    ];

    private static readonly (string Name, int Size)[] Scripted = [("recursion", 31), ("closures", 11), ("sieve", 2_000_000)];

    public static void Compiled(Workbench bench)
    {
        Workbench.Table("Kernel", "clang -O2, ms", "-O", "-O --unchecked");
        var ratios = new List<(double Checked, double Unchecked)>();
        foreach (var (source, size) in Native)
        {
            var name = Path.GetFileNameWithoutExtension(source);
            bench.Shell($"clang-19 -O2 {name}.c -o twin && ./alanc -O {source} -o checked && ./alanc -O --unchecked {source} -o unchecked");
            var times = Race(bench, size, "./twin", "./checked", "./unchecked");
            ratios.Add((times[1] / times[0], times[2] / times[0]));
            Workbench.Row(name, (int)(1000 * times[0]), ratios[^1].Checked, ratios[^1].Unchecked);
        }

        Workbench.Row(
            "geometric mean",
            "",
            Math.Exp(ratios.Average(ratio => Math.Log(ratio.Checked))),
            Math.Exp(ratios.Average(ratio => Math.Log(ratio.Unchecked))));
    }

    public static void Interpreted(Workbench bench)
    {
        Workbench.Table("Kernel", "CPython, ms", "run --interpret", "with -O");
        var python = bench.Shell("python3 -c 'import sys; print(sys.executable)'").Trim();
        foreach (var (name, size) in Scripted)
        {
            var times = Race(
                bench,
                size,
                $"{python} {name}.py",
                $"./alanc run --interpret {name}.alan",
                $"./alanc run --interpret -O {name}.alan");
            Workbench.Row(name, (int)(1000 * times[0]), times[1] / times[0], times[2] / times[0]);
        }
    }

    private static double[] Race(Workbench bench, int size, params string[] commands)
    {
        bench.Write("size", $"{size}\n");
        if (commands.Select(command => bench.Shell($"{command} < size | cksum")).Distinct().Count() > 1)
            throw new InvalidOperationException($"These do not all print the same: {string.Join(", ", commands)}");
        return bench.Time(rounds: 8, runs: 1, [.. commands.Select(command => $"{command} < size")]);
    }
}

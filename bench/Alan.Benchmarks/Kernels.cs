namespace Alan.Benchmarks;

/// <summary>How fast programs run, against twins in C and Python that must print the same.</summary>
internal static class Kernels
{
    private static readonly Kernel[] Native =
    [
        new("closures.alan", "13"),
        new("sorting.alan", "3000000"),
        new("dynamic.alan", "10000"),
        new("sieve.alan", "20000000"),
        new("matrix.alan", "700"),
        new("stencil.alan", "512"),
        new("strings.alan", "600000"),
        new("division.alan", "3000"),
        new("paths.dana", "800"),
        new("knapsack.alan", "2000 100000"),
        new("mergesort.alan", "8"),
        new("recursion.alan", "40", IsOrdinary: false),
        new("output.alan", "5000000", IsOrdinary: false),
    ];

    private static readonly (string Name, string Size)[] Scripted = [("recursion", "31"), ("closures", "11"), ("sieve", "2000000")];

    public static void Compiled(Workbench bench)
    {
        Workbench.Table("Kernel", "clang -O2, ms", "-O", "-O --unchecked");
        var ordinary = new List<(double Checked, double Unchecked)>();
        foreach (var kernel in Native)
        {
            bench.Shell($"clang-19 -O2 {kernel.Name}.c -o twin");
            bench.Shell($"./alanc -O {kernel.Source} -o checked && ./alanc -O --unchecked {kernel.Source} -o unchecked");
            var times = Race(bench, kernel.Input, "./twin", "./checked", "./unchecked");
            var ratios = (Checked: times[1] / times[0], Unchecked: times[2] / times[0]);
            Workbench.Row(kernel.Name, (int)(1000 * times[0]), ratios.Checked, ratios.Unchecked);
            if (kernel.IsOrdinary)
                ordinary.Add(ratios);
        }

        var withChecks = GeometricMean(ordinary.Select(ratios => ratios.Checked));
        var withoutChecks = GeometricMean(ordinary.Select(ratios => ratios.Unchecked));
        Workbench.Row("geometric mean of the ordinary ones", "", withChecks, withoutChecks);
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

    private static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));

    private static double[] Race(Workbench bench, string size, params string[] commands)
    {
        bench.Write("size", $"{size}\n");
        if (commands.Select(command => bench.Shell($"{command} < size | cksum")).Distinct().Count() > 1)
            throw new InvalidOperationException($"These do not all print the same: {string.Join(", ", commands)}");
        return bench.Time(rounds: 8, runs: 1, [.. commands.Select(command => $"{command} < size")]);
    }
}

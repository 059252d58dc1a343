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
        new("heapsort.alan", "6"),
        new("hashing.alan", "100"),
        new("machine.alan", "5000000"),
        new("coins.alan", "1500"),
        new("maze.dana", "40"),
        new("knights.dana", "4 7"),
        new("heat.zeno", "100 15000"),
        new("insertion.zeno", "12"),
        new("recursion.alan", "40", IsOrdinary: false),
        new("output.alan", "5000000", IsOrdinary: false),
    ];

    /// <summary>These say how far a gain carries over, so nothing may be tuned on them.</summary>
    private static readonly Kernel[] SetAside =
    [
        new("components.alan", "50"),
        new("digits.dana", "40"),
        new("mandelbrot.zeno", "1000"),
        new("radix.zeno", "100"),
    ];

    private static readonly string[] Optimizing = ["./alanc -O", "./alanc -O --unchecked", "./alanc -O --backend direct"];

    private static readonly (string Name, string Size)[] Scripted = [("recursion", "31"), ("closures", "11"), ("sieve", "2000000")];

    public static void Optimized(Workbench bench) => Compare(bench, Native, rounds: 3, "clang-19 -O2", Optimizing);

    public static void Untuned(Workbench bench) => Compare(bench, SetAside, rounds: 3, "clang-19 -O2", Optimizing);

    public static void Plain(Workbench bench) => Compare(bench, Native, rounds: 1, "tcc", "./alanc");

    public static void Interpreted(Workbench bench)
    {
        Workbench.Table("Kernel", "CPython, ms", "run --interpret", "with -O");
        var python = bench.Shell("python3 -c 'import sys; print(sys.executable)'").Trim();
        foreach (var (name, size) in Scripted)
        {
            string[] commands = [$"{python} {name}.py", $"./alanc run --interpret {name}.alan", $"./alanc run --interpret -O {name}.alan"];
            Workbench.Row([name, .. Workbench.AgainstFirst(Race(bench, rounds: 8, size, commands))]);
        }
    }

    /// <summary>Builds each kernel with some commands of ours, and its twin with a C compiler.</summary>
    private static void Compare(Workbench bench, Kernel[] kernels, int rounds, string rival, params string[] ours)
    {
        Workbench.Table(["Kernel", $"{rival}, ms", .. ours]);
        var ordinary = new List<double[]>();
        foreach (var kernel in kernels)
        {
            string[] builds = [$"{rival} {kernel.Name}.c", .. ours.Select(command => $"{command} {kernel.Source}")];
            foreach (var (number, build) in builds.Index())
                bench.Shell($"{build} -o program{number}");

            var times = Race(bench, rounds, kernel.Input, [.. builds.Select((_, number) => $"./program{number}")]);
            Workbench.Row([kernel.Name, .. Workbench.AgainstFirst(times)]);
            if (kernel.IsOrdinary)
                ordinary.Add(times);
        }

        object MeanOf(int column) => Math.Exp(ordinary.Average(times => Math.Log(times[column] / times[0])));
        Workbench.Row(["geometric mean of the ordinary ones", "", .. Enumerable.Range(1, ours.Length).Select(MeanOf)]);
    }

    private static double[] Race(Workbench bench, int rounds, string size, string[] commands)
    {
        bench.Write("size", $"{size}\n");
        if (commands.Select(command => bench.Shell($"{command} < size | cksum")).Distinct().Count() > 1)
            throw new InvalidOperationException($"These do not all print the same: {string.Join(", ", commands)}");
        return bench.Time(rounds, runs: 1, [.. commands.Select(command => $"{command} < size")]);
    }
}

namespace Alan.Benchmarks;

/// <summary>How long whole commands take.</summary>
internal static class CompileTimes
{
    public static void Small(Workbench bench)
    {
        Workbench.Table("Program", "gcc -O0, ms", "build", "check", "gcc -O2, ms", "build -O");
        foreach (var name in (string[])["recursion", "sieve", "closures"])
        {
            var times = bench.Time(rounds: 5, runs: 5, $"gcc -O0 {name}.c", $"./alanc {name}.alan", $"./alanc check {name}.alan",
                $"gcc -O2 {name}.c", $"./alanc -O {name}.alan");
            Workbench.Row(name, (int)(1000 * times[0]), times[1] / times[0], times[2] / times[0], (int)(1000 * times[3]),
                times[4] / times[3]);
        }
    }

    public static void Large(Workbench bench)
    {
        Workbench.Table("Shape", "Command", "100,000 lines, ms", "against clang", "time against 10,000 lines", "peak MiB",
            "memory against 10,000 lines");
        foreach (var (shape,
            write) in ((string, Func<int, bool, string>)[])[("many routines", LongPrograms.ManyRoutines),
                ("one routine", LongPrograms.OneRoutine)])
        {
            bench.Write("small.alan", write(10_000, false));
            bench.Write("large.alan", write(100_000, false));
            bench.Write("twin.c", write(100_000, true));
            foreach (var (command,
                rival) in ((string, string?)[])[("check", "-fsyntax-only"), ("emit quads -O", null), ("", "-O0 -c -save-temps")])
            {
                var (small, large) = ($"./alanc {command} small.alan", $"./alanc {command} large.alan");
                var times = bench.Time(
                    rounds: 3,
                    runs: 1,
                    [small, large, .. rival is null ? (string[])[] : [$"clang-19 {rival} twin.c"]]);
                var peak = bench.PeakMebibytes(large);
                Workbench.Row(shape, command is "" ? "build" : command, (int)(1000 * times[1]),
                    rival is null ? "" : times[1] / times[2], times[1] / times[0], (int)peak, peak / bench.PeakMebibytes(small));
            }
        }
    }
}

namespace Alan.Benchmarks;

/// <summary>How long whole commands take.</summary>
internal static class CompileTimes
{
    private const int Long = 100_000;

    /// <summary>LLVM would take a minute on the longer.</summary>
    private const int LongForLlvm = 20_000;

    private static readonly Shape[] Shapes = [new("many routines", LongPrograms.ManyRoutines), new("one routine", LongPrograms.OneRoutine)];

    private static readonly (string Command, int Lines)[] Commands =
    [
        ("check", Long),
        ("", Long),
        ("-O --backend direct", Long),
        ("-O", LongForLlvm),
        ("-g", LongForLlvm),
        ("emit quads -O", Long),
        ("emit llvm", Long),
        ("run --interpret", Long),
    ];

    public static void Small(Workbench bench)
    {
        Workbench.Table("Program", "gcc -O0, ms", "build", "tcc", "check", "gcc -O2, ms", "build -O", "tcc");
        foreach (var name in (string[])["recursion", "sieve", "closures"])
        {
            double[] Time(params string[] commands) => bench.Time(rounds: 5, runs: 5, commands);
            var plain = Time($"gcc -O0 {name}.c", $"./alanc {name}.alan", $"tcc {name}.c", $"./alanc check {name}.alan");
            var optimized = Time($"gcc -O2 {name}.c", $"./alanc -O {name}.alan", $"tcc {name}.c");
            Workbench.Row([name, .. Workbench.AgainstFirst(plain), .. Workbench.AgainstFirst(optimized)]);
        }
    }

    public static void Large(Workbench bench)
    {
        Workbench.Table("Shape", "Lines", "Command", "clang", "clang, ms", "alanc", "tcc", "peak MiB");
        foreach (var shape in Shapes)
        {
            Race(bench, shape, Long, "check", "-fsyntax-only", rounds: 3);
            Race(bench, shape, Long, "", "-O0", rounds: 2);
        }

        // On one routine of this length, clang takes minutes.
        Race(bench, Shapes[0], LongForLlvm, "-O", "-O2", rounds: 1);
    }

    public static void Growth(Workbench bench)
    {
        Workbench.Table("Shape", "Command", "Lines", "ms", "against a tenth of the lines");
        foreach (var (name, write) in Shapes)
        {
            foreach (var (command, lines) in Commands)
            {
                bench.Write("small.alan", write(lines / 10, false));
                bench.Write("large.alan", write(lines, false));
                var small = bench.Time(rounds: 3, runs: 1, $"./alanc {command} small.alan")[0];
                var large = bench.Time(rounds: 1, runs: 1, $"./alanc {command} large.alan")[0];
                Workbench.Row(name, NameOf(command), lines, Workbench.Milliseconds(large), large / small);
            }
        }
    }

    private static string NameOf(string command) => command is "" or ['-', ..] ? $"build {command}".TrimEnd() : command;

    private static void Race(Workbench bench, Shape shape, int lines, string command, string flag, int rounds)
    {
        bench.Write("large.alan", shape.Write(lines, false));
        bench.Write("twin.c", shape.Write(lines, true));
        var ours = $"./alanc {command} large.alan";
        var times = bench.Time(rounds, runs: 1, $"clang-19 {flag} twin.c", ours, "tcc twin.c");
        Workbench.Row([shape.Name, lines, NameOf(command), flag, .. Workbench.AgainstFirst(times), (int)bench.PeakMebibytes(ours)]);
    }

    /// <summary>A kind of long program, and what writes one of some lines, in C or not.</summary>
    private sealed record Shape(string Name, Func<int, bool, string> Write);
}

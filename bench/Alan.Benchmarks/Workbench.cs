using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Alan.Benchmarks;

/// <summary>A scratch folder in which shell commands are run and timed.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("alanc-bench-").FullName;

    public Workbench()
    {
        File.CreateSymbolicLink(Path.Join(_folder, "alanc"), Path.GetFullPath("bin/alanc"));
        foreach (var kernel in Directory.GetFiles("bench/kernels"))
            File.Copy(kernel, Path.Join(_folder, Path.GetFileName(kernel)));
    }

    public static void Row(params object[] cells)
    {
        static object Show(object cell) => cell is double ratio ? ratio.ToString("F2", CultureInfo.InvariantCulture) : cell;
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Show))} |");
    }

    public static int Milliseconds(double seconds) => (int)(1000 * seconds);

    /// <summary>The first time, and each other as a ratio to it.</summary>
    public static object[] AgainstFirst(double[] times) => [Milliseconds(times[0]), .. times.Skip(1).Select(time => time / times[0])];

    public static void Table(params string[] headings)
    {
        Row(headings);
        Row([.. headings.Select(_ => "---")]);
    }

    public void Write(string name, string text) => File.WriteAllText(Path.Join(_folder, name), text);

    public string Shell(string script) => Run("sh", "-c", script);

    /// <summary>
    /// The least seconds of each command, as noise only ever adds time. They take turns, so that a slow spell falls on all
    /// alike.
    /// </summary>
    public double[] Time(int rounds, int runs, params string[] commands)
    {
        var times = commands.Select(_ => new List<double>()).ToArray();
        string[] shell = commands.Any(command => command.Contains('<')) ? [] : ["--shell=none"];
        for (var round = 0; round < rounds; round++)
        {
            Run("hyperfine", [.. shell, "--runs", $"{runs}", "--export-json", "times.json", .. commands]);
            using var report = JsonDocument.Parse(File.ReadAllText(Path.Join(_folder, "times.json")));
            foreach (var (all, result) in times.Zip(report.RootElement.GetProperty("results").EnumerateArray()))
                all.AddRange(result.GetProperty("times").EnumerateArray().Select(time => time.GetDouble()));
        }

        return [.. times.Select(all => all.Min())];
    }

    public double PeakMebibytes(string command) =>
        double.Parse(Shell($"/usr/bin/time -f %M -o peak {command} >/dev/null && cat peak"), CultureInfo.InvariantCulture) / 1024;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = _folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {errors.Result}");
    }
}

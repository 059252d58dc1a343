using System.Globalization;

namespace Alan.Fuzzing.Running;

/// <summary>Runs assembly for RARS, which no system packages, with the GNU tools and qemu.</summary>
internal static class RiscVRig
{
    public const string Target = "riscv";

    public const string ToolPrefix = "riscv64-linux-gnu-";

    private static string Advice => OperatingSystem.IsLinux()
        ? "on Debian: apt-get install binutils-riscv64-linux-gnu qemu-user"
        : "this engine needs Linux";

    /// <summary>Leaves <c>program.o</c> and <c>program</c> in a folder, and returns how the last tool ended.</summary>
    /// <exception cref="IOException">A tool is missing.</exception>
    public static Outcome Build(string assembly, ScratchFolder folder, TimeSpan patience, CancellationToken cancellationToken)
    {
        using var calls = new StreamReader(typeof(RiscVRig).Assembly.GetManifestResourceStream("rars-calls.s")!);
        File.WriteAllText(folder["calls.s"], calls.ReadToEnd());
        File.WriteAllText(folder["program.s"], assembly);

        // Relaxing would take gp for the linker's own.
        string[] assemble = [ToolPrefix + "as", "-march=rv32im", "-mabi=ilp32", "-mno-relax", "-o", "program.o", "calls.s", "program.s"];
        string[] link = [ToolPrefix + "ld", "-m", "elf32lriscv", "-o", "program", "program.o"];
        var assembled = RunTool(assemble, folder, "", patience, cancellationToken);
        return assembled.Status == 0 ? RunTool(link, folder, "", patience, cancellationToken) : assembled;
    }

    /// <inheritdoc cref="Build" path="/exception"/>
    public static Outcome Run(string assembly, string input, TimeSpan patience, CancellationToken cancellationToken)
    {
        using var folder = new ScratchFolder();
        var built = Build(assembly, folder, patience, cancellationToken);
        if (built.Status != 0)
            return built with { Status = Outcome.Crashed };
        return RunTool(["qemu-riscv32", "program"], folder, NumbersOf(input), patience, cancellationToken);
    }

    /// <summary>The numbers of an input up to its first bad word, one to a line.</summary>
    private static string NumbersOf(string input)
    {
        static int? Parse(string word) =>
            int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null;
        var numbers = input.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Parse);
        return string.Concat(numbers.TakeWhile(number => number is not null).Select(number => FormattableString.Invariant($"{number}\n")));
    }

    private static Outcome RunTool(
        string[] command, ScratchFolder folder, string input, TimeSpan patience, CancellationToken cancellationToken)
    {
        try
        {
            return Processes.Run(command, folder.Path, input, patience, cancellationToken);
        }
        catch (IOException exception)
        {
            throw new IOException($"{exception.Message} ({Advice})", exception);
        }
    }
}

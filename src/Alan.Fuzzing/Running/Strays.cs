using System.Globalization;

namespace Alan.Fuzzing.Running;

/// <summary>Finds and ends the processes that a program under test leaves behind. Only Linux can find those that left its group.</summary>
internal static class Strays
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    /// <summary>A process that is about to end by itself, such as the <c>tee</c> of a script, gets so many pauses.</summary>
    private const int PausesOfGrace = 30;

    /// <summary>A process that is stuck in the kernel is given up on after so many.</summary>
    private const int PausesOfKilling = 500;

    /// <summary>No process that is older than this one can descend from it.</summary>
    private static readonly long OwnStart = Describe(Environment.ProcessId)?.Start ?? 0;

    /// <summary>Ends what a finished child has left. Returns whether there was anything.</summary>
    public static bool End(UnixChild child, bool isPatient)
    {
        List<Entry> Find() => Running(entry => entry.Group == child.Id || Descends(entry.Id, child));

        var found = Find();
        for (var pauses = 0; isPatient && found.Count > 0 && pauses < PausesOfGrace; pauses++)
        {
            Thread.Sleep(Pause);
            found = Find();
        }

        child.Kill();
        if (found.Count > 0)
            KillAll(Find);
        return found.Count > 0;
    }

    /// <summary>
    /// Makes this process the parent of all orphans below it, until the result is disposed of. Then it ends them: so even
    /// one that has shed every sign of its origin does not outlast the command.
    /// </summary>
    public static IDisposable Adopt()
    {
        const int SetChildSubreaper = 36;
        if (OperatingSystem.IsLinux())
            Unix.ControlProcess(SetChildSubreaper, 1, 0, 0, 0);
        return new Adoption();
    }

    private static void KillAll(Func<List<Entry>> find)
    {
        var found = find();
        for (var pauses = 0; found.Count > 0 && pauses < PausesOfKilling; pauses++)
        {
            foreach (var entry in found)
                Unix.Send(entry.Id, Unix.KillSignal);
            Thread.Sleep(Pause);
            foreach (var entry in found)
                Unix.WaitFor(entry.Id, out _, Unix.NoHang);
            found = find();
        }
    }

    private static List<Entry> Running(Func<Entry, bool> matches)
    {
        var entries = new List<Entry>();
        if (!OperatingSystem.IsLinux() || !Directory.Exists("/proc/self"))
            return entries;

        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            if (!int.TryParse(Path.GetFileName(folder), out var id) || id == Environment.ProcessId)
                continue;
            if (Describe(id) is { IsZombie: false } entry && entry.Start >= OwnStart && matches(entry))
                entries.Add(entry);
        }

        return entries;
    }

    private static bool Descends(int id, UnixChild child) =>
        Read($"/proc/{id}/environ")?.Contains(child.Badge, StringComparison.Ordinal) == true;

    // The fields are those of proc(5). The second is the name, which may hold anything.
    private static Entry? Describe(int id)
    {
        if (Read($"/proc/{id}/stat") is not { Length: > 0 } line)
            return null;
        var fields = line[(line.LastIndexOf(')') + 2)..].Split(' ');
        long Field(int number) => long.Parse(fields[number - 3], CultureInfo.InvariantCulture);
        return new(id, IsZombie: fields[0] is "Z" or "X", Parent: Field(4), Group: Field(5), Start: Field(22));
    }

    private static string? Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // It has ended, or is someone else's.
            return null;
        }
    }

    private sealed record Entry(int Id, bool IsZombie, long Parent, long Group, long Start);

    private sealed class Adoption : IDisposable
    {
        public void Dispose() => KillAll(() => Running(entry => entry.Parent == Environment.ProcessId));
    }
}

using System.Diagnostics;
using System.Text;

namespace Alan.Fuzzing;

/// <summary>Runs other programs under a limit on time and output.</summary>
internal static class Processes
{
    private const int MostOutput = 1 << 20, TextFileBusy = 26;

    public static Outcome Run(
        string[] command,
        string folder,
        string input,
        TimeSpan limit,
        CancellationToken cancellationToken = default)
    {
        using var process =
            Start(new(
                command[0],
                command[1..])
            { WorkingDirectory = folder, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        stop.CancelAfter(limit);
        using var killer = stop.Token.Register(() => process.Kill(entireProcessTree: true));
        var (output, errors) =
            (ReadAsync(process.StandardOutput.BaseStream, stop), ReadAsync(process.StandardError.BaseStream, stop));
        try
        {
            process.StandardInput.BaseStream.Write(Encoding.Latin1.GetBytes(input));
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It ended without reading all of its input.
        }

        process.WaitForExit();
        var outcome = new Outcome(output.Result, process.ExitCode, errors.Result);
        cancellationToken.ThrowIfCancellationRequested();
        return stop.IsCancellationRequested ? outcome with { Status = Outcome.Endless } : outcome;
    }

    // A child that another thread is starting can hold a newly written executable open for a moment.
    private static Process Start(ProcessStartInfo start)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return Process.Start(start)!;
            }
            catch (System.ComponentModel.Win32Exception exception) when (exception.NativeErrorCode == TextFileBusy && attempt < 100)
            {
                Thread.Sleep(5);
            }
        }
    }

    private static async Task<string> ReadAsync(Stream stream, CancellationTokenSource stop)
    {
        var (text, chunk) = (new StringBuilder(), new byte[4096]);
        try
        {
            while (await stream.ReadAsync(chunk, stop.Token).ConfigureAwait(false) is > 0 and var count)
            {
                if (text.Append(Encoding.Latin1.GetString(chunk, 0, count)).Length > MostOutput)
                    await stop.CancelAsync().ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException)
        {
            // What was read so far is still worth showing.
        }

        return text.ToString();
    }
}

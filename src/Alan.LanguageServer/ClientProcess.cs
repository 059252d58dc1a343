using System.Diagnostics;

namespace Alan.LanguageServer;

/// <summary>Notices an editor that has died while something else keeps the server's input open.</summary>
internal sealed class ClientProcess
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource _gone = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when any process that is watched has ended.</summary>
    public Task Gone => _gone.Task;

    public void Watch(int? id)
    {
        if (id > 0)
            _ = PollAsync(id.Value);
    }

    private static bool IsRunning(int id)
    {
        try
        {
            Process.GetProcessById(id).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private async Task PollAsync(int id)
    {
        do
            await Task.Delay(Interval).ConfigureAwait(false);
        while (IsRunning(id));
        _gone.TrySetResult();
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// Lets recursion go as deep as a tree does, whatever the stack of the calling thread.
/// A recursive method starts with <c>if (StackGuard.IsLow) return StackGuard.Continue(Itself, argument);</c>.
/// </summary>
internal static class StackGuard
{
    private const int FreshStackSize = 32 << 20;

    public static bool IsLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static TResult Continue<T, TResult>(Func<T, TResult> work, T argument)
    {
        var result = default(TResult)!;
        Continue(() => { result = work(argument); });
        return result;
    }

    public static void Continue<T>(Action<T> work, T argument) => Continue(() => work(argument));

    /// <summary>Runs the work on a fresh stack and waits for it.</summary>
    /// <exception cref="InsufficientExecutionStackException">This is a browser, which has only the one stack.</exception>
    public static void Continue(Action work)
    {
        if (OperatingSystem.IsBrowser())
            throw new InsufficientExecutionStackException("The program is nested too deeply for the stack of a browser.");

        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, FreshStackSize) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();

        void Run()
        {
            try
            {
                work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}

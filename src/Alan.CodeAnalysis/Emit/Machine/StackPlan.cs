using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>How much stack a program needs on a simulator, and how much each check of it must find free.</summary>
internal sealed class StackPlan
{
    /// <summary>A simulator's own stack is small, so the program asks for an area of this size.</summary>
    private const int UsualSize = 512 << 10;

    /// <summary>Set aside for a helper that is recursive too, so that its caller's endless recursion is found first.</summary>
    private const int RecursionAllowance = 2 << 10;

    private readonly int[] _headroom;

    /// <param name="calls">Who calls whom.</param>
    /// <param name="frameSizes">The bytes that each routine takes, the main one last.</param>
    public StackPlan(CallGraph calls, int[] frameSizes)
    {
        _headroom = new int[frameSizes.Length];
        foreach (var routine in Enumerable.Range(0, frameSizes.Length).OrderByDescending(calls.ComponentOf))
        {
            foreach (var callee in calls.Callees[routine])
            {
                if (calls.ComponentOf(callee) == calls.ComponentOf(routine))
                    continue;
                var allowance = calls.IsRecursive(callee) ? RecursionAllowance : 0;
                _headroom[routine] = Math.Max(_headroom[routine], frameSizes[callee] + _headroom[callee] + allowance);
            }
        }

        Size = Math.Max(UsualSize, frameSizes[^1] + _headroom[^1] + RecursionAllowance);
    }

    /// <summary>The bytes to ask for.</summary>
    public int Size { get; }

    /// <summary>The bytes that must be free beyond a routine's frame, for the helpers that do not check.</summary>
    public int HeadroomOf(int routine) => _headroom[routine];
}

using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>
/// Where the stack is checked. Only recursive routines check, each for its own frame and all that its helpers need. So an
/// overflow is found in the routine that causes it, and other calls pay nothing.
/// </summary>
internal sealed class StackPlan
{
    /// <summary>SPIM's own stack is small, so the program asks for an area of this size.</summary>
    private const int UsualSize = 512 << 10;

    /// <summary>Set aside for a helper that is recursive too, so that its caller's endless recursion is found first.</summary>
    private const int RecursionAllowance = 2 << 10;

    private readonly int[] _headroom;

    /// <param name="program">The program.</param>
    /// <param name="frameSizes">The bytes that each routine takes.</param>
    public StackPlan(QuadProgram program, int[] frameSizes)
    {
        var calls = program.Calls;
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

    /// <summary>The bytes that must be free beyond a routine's frame.</summary>
    public int HeadroomOf(int routine) => _headroom[routine];
}

using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>
/// The stretch of a function's code that holds all the places where a register is live. Instruction <c>n</c> reads its
/// operands at position <c>2n</c>, and sets its result at <c>2n + 1</c>.
/// </summary>
internal sealed class LiveInterval(Value register)
{
    public Value Register => register;

    public int Start { get; private set; } = int.MaxValue;

    public int End { get; private set; } = int.MinValue;

    /// <summary>How often it is guessed to be used, which is what spilling it would cost.</summary>
    public double Weight { get; private set; }

    /// <summary>Whether its value must outlast a call.</summary>
    public bool SpansCall { get; set; }

    public void Include(int position, double weight = 0)
    {
        Start = Math.Min(Start, position);
        End = Math.Max(End, position);
        Weight += weight;
    }
}

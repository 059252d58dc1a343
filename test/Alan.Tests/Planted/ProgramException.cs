namespace Alan.Tests.Planted;

/// <summary>The program is refused, or stops with a run-time error.</summary>
internal sealed class ProgramException(string message) : Exception(message)
{
    public static void Require(bool condition, string message)
    {
        if (!condition)
            throw new ProgramException(message);
    }
}

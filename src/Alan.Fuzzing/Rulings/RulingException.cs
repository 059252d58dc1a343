using System.Diagnostics.CodeAnalysis;

namespace Alan.Fuzzing.Rulings;

/// <summary>The program has done something that its course leaves open.</summary>
internal sealed class RulingException(string ruling) : Exception(ruling)
{
    public static void ThrowIf([DoesNotReturnIf(true)] bool condition, string ruling)
    {
        if (condition)
            throw new RulingException(ruling);
    }
}

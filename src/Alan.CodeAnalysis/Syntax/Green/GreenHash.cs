using System.Numerics;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The hashes by which a parse finds the tokens and nodes that it has made before.</summary>
internal static class GreenHash
{
    private const int CharactersPerEntry = 8;
    private const int SmallestTable = 64;
    private const int LargestTable = 1 << 14;

    /// <summary>A power of two.</summary>
    public static int TableSizeFor(int textLength) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(textLength / CharactersPerEntry, SmallestTable, LargestTable));

    public static int Of(ReadOnlySpan<char> text)
    {
        var hash = 0;
        foreach (var character in text)
            hash = 31 * hash + character;
        return Mix(hash);
    }

    public static int Of(int kind, ReadOnlySpan<GreenNode?> slots)
    {
        var hash = kind;
        foreach (var slot in slots)
            hash = Mix(hash + (slot?.Hash ?? 0));
        return hash;
    }

    // Fibonacci hashing leaves its best bits at the top, and a table takes those at the bottom.
    private static int Mix(int hash) => (int)BitOperations.RotateLeft((uint)hash * 0x9E3779B9, 15);
}

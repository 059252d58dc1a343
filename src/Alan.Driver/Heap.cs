using Alan.Posix;

namespace Alan.Driver;

/// <summary>Nearly all that a compilation allocates lives to its end, so a collection would only copy it.</summary>
internal static class Heap
{
    /// <summary>Below this, there would be no collection anyway.</summary>
    private const int LongSource = 50_000;

    /// <summary>What a build allocates, at a generous guess.</summary>
    private const long BytesPerCharacter = 160;
    private const long MaximumBytes = 1L << 30;

    private static bool _isPrepared;

    /// <summary>Puts off the first collection until a source of some length has been built.</summary>
    public static void PrepareFor(int sourceLength)
    {
        if (sourceLength < LongSource || _isPrepared || Libc.IsAddressSpaceCapped)
            return;

        // As much again is set aside for large objects. None of it costs anything until it is touched.
        _isPrepared = true;
        var size = Math.Min(BytesPerCharacter * sourceLength, MaximumBytes);
        if (4 * size < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            _ = GC.TryStartNoGCRegion(size);
    }
}

namespace Alan.CodeAnalysis.Low;

/// <summary>A hint about what a pointer that a function is given points to.</summary>
/// <param name="Size">How many bytes are surely there.</param>
/// <param name="Alignment">What its address is a multiple of.</param>
/// <param name="IsUnaliased">
/// While the function runs, what is written is reached through this pointer alone, or not through it at all.
/// </param>
internal sealed record Pointee(long Size, int Alignment, bool IsUnaliased);

namespace Alan.CodeAnalysis.Low;

/// <summary>A loop with one way in.</summary>
/// <param name="Header">The block through which it is entered.</param>
/// <param name="Blocks">All of its blocks, those of inner loops included.</param>
/// <param name="IsInnermost">Whether there is no loop inside it.</param>
/// <param name="IsSeldom">Whether it is marked as one that seldom runs.</param>
internal sealed record NaturalLoop(BlockId Header, List<BlockId> Blocks, bool IsInnermost, bool IsSeldom);

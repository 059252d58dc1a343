namespace Alan.CodeAnalysis.Quads;

/// <summary>A line of a listing of quads, with where it belongs.</summary>
/// <param name="Text">The line.</param>
/// <param name="SourceLine">The line of the source.</param>
/// <param name="Routine">The routine.</param>
/// <param name="Block">The block, or <see cref="Quad.NoBlock"/> for a line that opens or closes the routine.</param>
/// <param name="Quad">The quad that it shows, or shows a part of.</param>
internal readonly record struct QuadLine(string Text, int SourceLine, Routine Routine, int Block, Quad? Quad = null);

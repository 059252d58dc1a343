using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Quads that run in order, of which the last, and only the last, is a terminator.</summary>
/// <param name="Quads">The quads.</param>
public readonly record struct Block(ImmutableArray<Quad> Quads)
{
    /// <summary>The quad that ends the block.</summary>
    public Quad Terminator => Quads[^1];

    /// <summary>The block that handles an error raised at the end of this one, or <see cref="Quad.NoBlock"/>.</summary>
    internal int Handler => Quads.Length > 1 && Terminator.Opcode == Opcode.Jump ? Quads[^2].Handler : Terminator.Handler;
}

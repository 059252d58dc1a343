namespace Alan.CodeAnalysis.Emit.Native;

internal enum RelocationKind
{
    /// <summary>In 32 bits, less the field's own address.</summary>
    Relative,

    /// <summary>In 32 bits. An executable lies below 2 GiB, so either widening gives the address.</summary>
    Absolute,

    /// <summary>In 64 bits.</summary>
    Pointer,
}

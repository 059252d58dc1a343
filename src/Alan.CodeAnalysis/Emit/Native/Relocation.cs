namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>A field that the linker fills with a symbol's address plus a constant.</summary>
/// <param name="Offset">Where the field is in its section.</param>
/// <param name="Kind">How it holds the sum.</param>
/// <param name="Symbol">The symbol's place in its object file.</param>
/// <param name="Addend">The constant.</param>
internal readonly record struct Relocation(int Offset, RelocationKind Kind, int Symbol, int Addend);

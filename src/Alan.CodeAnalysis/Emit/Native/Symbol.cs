namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>A name for a place in a section.</summary>
/// <param name="Name">Empty for one that only serves relocations.</param>
/// <param name="Section">Null if another object file defines it.</param>
/// <param name="Offset">Where in the section it is.</param>
/// <param name="Size">How many bytes it names.</param>
/// <param name="IsGlobal">Whether other object files see it.</param>
internal readonly record struct Symbol(string Name, Section? Section = null, long Offset = 0, long Size = 0, bool IsGlobal = false)
{
    /// <summary>Whether its address is 0 if nothing defines it.</summary>
    public bool IsWeak { get; init; }

    public static Symbol OfWhole(string name, Section section, bool isGlobal = false) => new(name, section, 0, section.Size, isGlobal);
}

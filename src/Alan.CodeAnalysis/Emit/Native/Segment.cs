namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>All sections of one kind, where the program will find them.</summary>
internal readonly record struct Segment(SectionKind Kind, long Address, long Size)
{
    public long End => Address + Size;
}

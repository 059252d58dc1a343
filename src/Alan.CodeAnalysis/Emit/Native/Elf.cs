using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>The structures of a 64-bit ELF file, field for field as in the System V ABI. Every host of ours is little-endian too.</summary>
internal static class Elf
{
    public enum SectionType
    {
        None = 0,
        Bytes = 1,
        Symbols = 2,
        Strings = 3,
        Relocations = 4,
        Zeros = 8,
    }

    [Flags]
    public enum SectionUse : long
    {
        None = 0,
        Written = 1,
        Loaded = 2,
        Run = 4,
    }

    public enum SegmentType
    {
        Loaded = 1,
        Stack = 0x6474E551,
    }

    [Flags]
    public enum Permissions
    {
        Run = 1,
        Write = 2,
        Read = 4,
    }

    public enum RelocationType
    {
        Absolute64 = 1,
        Relative32 = 2,
        Call32 = 4,
        Absolute32 = 10,
        Absolute32Signed = 11,
    }

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct Header(
        long Identity,
        long Padding,
        ushort Type,
        ushort Machine,
        int Version,
        long Entry,
        long SegmentsOffset,
        long SectionsOffset,
        int Flags,
        ushort HeaderSize,
        ushort SegmentHeaderSize,
        ushort SegmentCount,
        ushort SectionHeaderSize,
        ushort SectionCount,
        ushort SectionOfNames);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct SegmentHeader(
        SegmentType Type,
        Permissions Permissions,
        long Offset,
        long Address,
        long PhysicalAddress,
        long FileSize,
        long MemorySize,
        long Alignment);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct SectionHeader(
        int Name,
        SectionType Type,
        SectionUse Use,
        long Address,
        long Offset,
        long Size,
        int Link,
        int Info,
        long Alignment,
        long EntrySize);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct SymbolEntry(int Name, byte Info, byte Other, ushort Section, long Value, long Size)
    {
        public const byte LocalData = 1;
        public const byte LocalFunction = 2;

        private const int LocalBinding = 0;
        private const int WeakBinding = 2;

        public bool IsLocal => Info >> 4 == LocalBinding;

        public bool IsWeak => Info >> 4 == WeakBinding;
    }

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct RelocationEntry(long Offset, RelocationType Type, int Symbol, long Addend);
}

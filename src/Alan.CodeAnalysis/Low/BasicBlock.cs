using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Low;

/// <summary>Instructions that run in order, of which the last, and only the last, ends a block.</summary>
internal sealed class BasicBlock(BlockId id)
{
    public BlockId Id => id;

    public List<Instruction> Code { get; } = [];

    /// <summary>The same, to go through without copying each. It is valid until the list changes.</summary>
    public Span<Instruction> Instructions => CollectionsMarshal.AsSpan(Code);

    public ref Instruction End => ref Instructions[^1];

    /// <summary>Where control can go from it, handlers included.</summary>
    public IEnumerable<BlockId> Successors
    {
        get
        {
            var handlers = Code.Select(instruction => instruction.Handler);
            return handlers.Append(Code[^1].Otherwise).Append(Code[^1].Target).Where(label => label.Exists);
        }
    }
}

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The one kind of interior node. An optional part that is absent has a null slot.</summary>
internal sealed class GreenBranch : GreenNode
{
    public GreenBranch(int kind, GreenNode?[] slots)
    {
        var width = 0;
        var height = 0;
        var containsErrors = false;

        // Parts without text, such as missing tokens, do not stretch a span over trivia.
        int? textStart = null;
        int? textEnd = null;
        foreach (var slot in slots)
        {
            if (slot is null)
                continue;

            if (slot.Width > 0)
            {
                textStart ??= width + slot.LeadingWidth;
                textEnd = width + slot.FullWidth - slot.TrailingWidth;
            }

            width += slot.FullWidth;
            height = Math.Max(height, slot.Height);
            containsErrors |= slot.ContainsErrors;
        }

        Kind = (ushort)kind;
        Slots = slots;
        FullWidth = width;
        LeadingWidth = textStart ?? width;
        TrailingWidth = width - (textEnd ?? width);
        Height = (ushort)Math.Min(height + 1, ushort.MaxValue);
        ContainsErrors = containsErrors;
    }

    public static GreenBranch EmptyList { get; } = new(CommonKind.List, []);

    public GreenNode?[] Slots { get; }

    /// <summary>
    /// The state in which the parser read this list item without complaint; the default if it may not be reused.
    /// It is set once, before the node is in any tree.
    /// </summary>
    public ItemState ParsedIn { get; private set; }

    /// <summary>This node, marked as a list item. One that other places may share is copied first.</summary>
    public GreenBranch AsItemParsedIn(ItemState state)
    {
        var item = NodeCache.MayBeShared(this) ? new(Kind, Slots) { Hash = Hash } : this;
        item.ParsedIn = state;
        return item;
    }

    /// <summary>The full width of what is in a slot.</summary>
    public int WidthOf(int slot) => Slots[slot]?.FullWidth ?? 0;

    /// <summary>A copy of the slots, with one changed.</summary>
    public GreenNode?[] SlotsWith(int slot, GreenNode? value) => [.. Slots[..slot], value, .. Slots[(slot + 1)..]];

    /// <summary>Whether the last token is missing or automatic.</summary>
    public bool EndsWithoutText()
    {
        GreenNode? last = this;
        while (last is GreenBranch branch)
            last = Array.FindLast(branch.Slots, slot => slot is not null);
        return last is GreenToken { Text: "" };
    }
}

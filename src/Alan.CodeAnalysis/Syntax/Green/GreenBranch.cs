namespace Alan.CodeAnalysis.Syntax;

/// <summary>The one kind of interior node. An optional part that is absent has a null slot.</summary>
internal sealed class GreenBranch : GreenNode
{
    public GreenBranch(int kind, GreenNode?[] slots)
    {
        var (width, height, leading, trailing, errors) = (0, 0, -1, 0, false);
        foreach (var slot in slots)
        {
            if (slot is null)
                continue;

            // Parts without text, such as missing tokens, do not stretch a span over trivia.
            if (slot.FullWidth > slot.LeadingWidth + slot.TrailingWidth)
                (leading, trailing) = (leading < 0 ? width + slot.LeadingWidth : leading, slot.TrailingWidth);
            else
                trailing += slot.FullWidth;
            width += slot.FullWidth;
            height = Math.Max(height, slot.Height);
            errors |= slot.ContainsErrors;
        }

        Kind = (ushort)kind;
        Slots = slots;
        FullWidth = width;
        (LeadingWidth, TrailingWidth) = leading < 0 ? (width, 0) : (leading, trailing);
        Height = (ushort)Math.Min(height + 1, ushort.MaxValue);
        ContainsErrors = errors;
    }

    public static GreenBranch EmptyList { get; } = new(CommonKind.List, []);

    public GreenNode?[] Slots { get; }

    /// <summary>
    /// The state in which the parser read this list item without complaint; the default if it may not be reused.
    /// It is set once, before the node is in any tree.
    /// </summary>
    public ItemState ParsedIn { get; set; }

    /// <summary>The full width of what is in a slot.</summary>
    public int WidthOf(int slot) => Slots[slot]?.FullWidth ?? 0;

    /// <summary>Whether the last token is missing or automatic.</summary>
    public bool EndsWithoutText()
    {
        GreenNode? last = this;
        while (last is GreenBranch branch)
            last = Array.FindLast(branch.Slots, slot => slot is not null);
        return last is GreenToken { Text: "" };
    }
}

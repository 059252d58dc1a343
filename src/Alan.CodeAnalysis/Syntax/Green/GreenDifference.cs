namespace Alan.CodeAnalysis.Syntax;

/// <summary>Compares trees by their nodes and tokens, whatever their trivia.</summary>
internal static class GreenDifference
{
    /// <summary>The innermost node of one tree that holds its first difference from another; null if there is none.</summary>
    public static GreenBranch? Find(GreenBranch tree, GreenBranch other)
    {
        var pending = new Stack<(GreenNode? One, GreenNode? Other, GreenBranch Holder)>([(tree, other, tree)]);
        while (pending.TryPop(out var pair))
        {
            if (!AreAlike(pair.One, pair.Other))
                return pair.Holder;
            if (pair.One == pair.Other || pair.One is not GreenBranch branch)
                continue;

            var holder = branch.Kind == CommonKind.List ? pair.Holder : branch;
            var otherSlots = ((GreenBranch)pair.Other!).Slots;
            for (var slot = branch.Slots.Length - 1; slot >= 0; slot--)
                pending.Push((branch.Slots[slot], otherSlots[slot], holder));
        }

        return null;
    }

    private static bool AreAlike(GreenNode? one, GreenNode? other) => (one, other) switch
    {
        (GreenToken token, GreenToken twin) => token.Kind == twin.Kind && token.Text == twin.Text,
        (GreenBranch branch, GreenBranch twin) => branch.Kind == twin.Kind && branch.Slots.Length == twin.Slots.Length,
        _ => one is null && other is null,
    };
}

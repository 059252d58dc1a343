namespace Alan.CodeAnalysis.Syntax;

/// <summary>All that the reading of a list item depends on besides its text. The default value allows no reuse.</summary>
/// <param name="Rule">The rule of its list.</param>
/// <param name="Context">What else the language's parser knew, such as Dana's layout.</param>
internal readonly record struct ItemState(ListRule Rule, int Context)
{
    public bool AllowsReuse => Rule != ListRule.None;
}

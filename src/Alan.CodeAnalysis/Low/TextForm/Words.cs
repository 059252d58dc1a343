namespace Alan.CodeAnalysis.Low.TextForm;

/// <summary>How the text spells the members of an enum: in lower case.</summary>
internal static class Words<T> where T : struct, Enum
{
    /// <summary>With the word for each.</summary>
    private static readonly Dictionary<T, string> Members =
        Enum.GetValues<T>().ToDictionary(member => member, member => member.ToString().ToLowerInvariant());

    public static string Of(T member) => Members[member];

    /// <summary>The words for the flags that are set.</summary>
    public static IEnumerable<string> OfFlags(T flags) =>
        Members.Where(member => !member.Key.Equals(default(T)) && flags.HasFlag(member.Key)).Select(member => member.Value);

    public static T? Find(string word) => Members.Where(member => member.Value == word).Select(member => (T?)member.Key).FirstOrDefault();
}

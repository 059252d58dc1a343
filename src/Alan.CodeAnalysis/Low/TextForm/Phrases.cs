using System.Globalization;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.TextForm;

/// <summary>The small parts of the low form's text.</summary>
internal static class Phrases
{
    public static T TakeWord<T>(this TokenLine line, string what) where T : struct, Enum =>
        line.TakeOneOf(Enum.GetValues<T>(), Words<T>.Of, what);

    public static LowType TakeType(this TokenLine line) => line.TakeWord<LowType>("a type");

    /// <summary>A colon and a type; none if there is no colon.</summary>
    public static LowType TakeResult(this TokenLine line) => line.TryTake(":") ? line.TakeType() : LowType.None;

    public static long TakeLong(this TokenLine line)
    {
        if (!long.TryParse(line.Current.TrimEnd('L'), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value))
            throw line.Expected("an integer");
        line.Take();
        return value;
    }

    public static string TakeQuoted(this TokenLine line) =>
        line.Current.StartsWith('"') ? line.Take()[1..^1] : throw line.Expected("a string");

    public static Storage TakeStorage(this TokenLine line)
    {
        line.Expect(":");
        return new(line.TakeType(), line.TryTake("*") ? line.TakeLong() : 1);
    }

    public static Pointee? TakePointee(this TokenLine line)
    {
        if (!line.TryTake("size"))
            return null;
        var size = line.TakeLong();
        line.Expect("align");
        return new(size, line.TakeInteger(), line.TryTake("noalias"));
    }

    /// <summary>Items between parentheses.</summary>
    public static List<T> TakeList<T>(this TokenLine line, Func<T> takeItem)
    {
        var items = new List<T>();
        line.Expect("(");
        while (!line.TryTake(")"))
        {
            if (items.Count > 0)
                line.Expect(",");
            items.Add(takeItem());
        }

        return items;
    }
}

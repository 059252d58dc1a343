using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Alan.LanguageServer;

internal static class JsonExtensions
{
    public static JsonArray ToJson<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    /// <summary>The value at a path such as <c>context.only</c>; an undefined one if any step is absent.</summary>
    public static JsonElement At(this JsonElement element, string path)
    {
        foreach (var name in path.Split('.'))
        {
            if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out element))
                return default;
        }

        return element;
    }

    public static bool IsTrue(this JsonElement element) => element.ValueKind == JsonValueKind.True;

    public static bool IsObject(this JsonElement element) => element.ValueKind == JsonValueKind.Object;

    public static int? AsInteger(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetInt32(out var value) ? value : null;

    /// <summary>The strings of an array; null for anything else.</summary>
    public static string[]? AsStrings(this JsonElement element) => element.ValueKind == JsonValueKind.Array
        ? [.. element.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.String).Select(GetText)]
        : null;

    /// <summary>
    /// A string, well formed or not. An editor's text may hold half of a surrogate pair, or stray bytes, which
    /// <see cref="JsonElement.GetString"/> refuses; and after one lost edit every position is wrong.
    /// </summary>
    public static string GetText(this JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.String)
            throw new FormatException("A string is needed.");

        var bytes = JsonMarshal.GetRawUtf8Value(element)[1..^1].ToArray();
        ReplaceEncodedSurrogates(bytes);

        // Each of JSON's escapes means the same in a pattern.
        return Regex.Unescape(Encoding.UTF8.GetString(bytes));
    }

    // A surrogate in three bytes is one code unit to the client, but the decoder would put three in its place.
    private static void ReplaceEncodedSurrogates(Span<byte> bytes)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i..] is [0xED, >= 0xA0 and <= 0xBF, >= 0x80 and <= 0xBF, ..])
                "\uFFFD"u8.CopyTo(bytes[i..]);
        }
    }
}

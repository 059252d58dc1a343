using System.Text.Json.Nodes;

namespace Alan.Playground;

internal static class Json
{
    public static JsonArray ToJson<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];
}

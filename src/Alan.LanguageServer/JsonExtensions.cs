using System.Text.Json.Nodes;

namespace Alan.LanguageServer;

internal static class JsonExtensions
{
    public static JsonArray ToJson<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);
}

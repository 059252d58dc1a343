using System.Text.Json.Nodes;

namespace Alan.CodeAnalysis.Text;

/// <summary>Builds the arrays of reports and of the explorer's page.</summary>
internal static class JsonArrays
{
    public static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);
}

using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Symbols;

namespace Alan.Playground;

/// <summary>The stack as the page draws it. Each variable and cell has an id, at which arrows point.</summary>
internal sealed class StackDescription(SemanticModel model)
{
    private const int MaxFrames = 24;
    private const int MaxElements = 100;

    public JsonArray Of(Stepper stepper) => stepper.GetStack(MaxFrames, MaxElements).Reverse().ToJson(Describe);

    // Two variables of a Zeno routine may have one name.
    private static string IdOf(int depth, VariableSymbol variable) => $"{depth}:{variable.Location?.Span.Start}";

    private static JsonObject? LinkTo(StoragePlace? place) => place is null ? null : new()
    {
        ["id"] = IdOf(place.Depth, place.Variable) + string.Concat(place.Indices.Select(index => $"[{index}]")),
        ["text"] = $"{place} in {place.Variable.ContainingRoutine}",
    };

    // A byte that shows nothing as a character is more likely a number or a truth value.
    private static string TextOf(StoredValue value) => value switch
    {
        { Scalar: byte number and not ((>= (byte)' ' and <= (byte)'~') or (byte)'\n') } => $"{number}",
        { Type.Kind: TypeKind.Pointer, IsNull: false, Target: null } => "dangling",
        _ => value.ToString(),
    };

    private static JsonObject Describe(StoredValue value, string id)
    {
        if (value.Type.Kind != TypeKind.Array)
            return new() { ["id"] = id, ["text"] = value.Target is null ? TextOf(value) : "", ["link"] = LinkTo(value.Target) };

        var first = value.Type.FirstIndex;
        return new()
        {
            ["id"] = id,
            ["first"] = first,
            ["length"] = value.Length,
            ["cells"] = value.Elements.Index().ToJson(cell => Describe(cell.Item, $"{id}[{first + cell.Index}]")),
        };
    }

    private JsonObject Describe(ActivationRecord frame) => new()
    {
        ["depth"] = frame.Depth,
        ["routine"] = frame.Routine.Name,
        ["line"] = frame.Line,
        ["parent"] = frame.StaticParent?.Depth,
        ["variables"] = frame.Variables.ToJson(variable => Describe(variable, frame.Depth)),
    };

    private JsonObject Describe(FrameVariable variable, int depth)
    {
        // What a reference refers to is drawn where it lives.
        var id = IdOf(depth, variable.Symbol);
        var isArray = variable.Value.Type.Kind == TypeKind.Array;
        var value = variable.Referent is null
            ? Describe(variable.Value, id)
            : new() { ["id"] = id, ["text"] = isArray ? "" : TextOf(variable.Value), ["link"] = LinkTo(variable.Referent) };
        return new()
        {
            ["name"] = variable.Symbol.Name,
            ["declaration"] = model.Display(variable.Symbol),
            ["isParameter"] = variable.Symbol is ParameterSymbol,
            ["value"] = value,
        };
    }
}

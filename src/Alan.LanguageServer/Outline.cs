using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.LanguageServer;

/// <summary>The routines and variables of a document, as a tree or as a flat list.</summary>
internal sealed class Outline(Document document, SemanticModel model)
{
    /// <summary>JSON readers limit how deep they go, so routines further in than this are listed side by side.</summary>
    private const int MaxNesting = 20;

    // The protocol's numbers for kinds of symbol.
    private const int FunctionSymbol = 12;
    private const int VariableSymbol = 13;
    private const int ConstantSymbol = 14;

    public JsonArray Nested() => TopLevel().ToJson(Describe);

    public JsonArray Flat() => TopLevel().SelectMany(WithDescendants).ToJson(DescribeAlone);

    private static RoutineSymbol HolderOf(BoundRoutine routine)
    {
        var holder = routine.Symbol.ContainingRoutine!;
        while (holder.Depth > MaxNesting)
            holder = holder.ContainingRoutine!;
        return holder;
    }

    private static Entry EntryOf(BoundRoutine routine, ILookup<RoutineSymbol, BoundRoutine> inner)
    {
        var variables = routine.Symbol.Parameters.Concat(routine.Locals)
            .Select(variable => new Entry(variable, variable.Location!.Value.Span, []));
        var routines = inner[routine.Symbol].Select(nested => EntryOf(nested, inner));
        return new(routine.Symbol, routine.Syntax.Span, [.. variables.Concat(routines).OrderBy(member => member.Span.Start)]);
    }

    private static IEnumerable<Entry> WithDescendants(Entry entry) => entry.Members.SelectMany(WithDescendants).Prepend(entry);

    private static string NameOf(Symbol symbol) => symbol.Name.Length > 0 ? symbol.Name : "?";

    private static int KindOf(Symbol symbol) => symbol switch
    {
        RoutineSymbol => FunctionSymbol,
        VariableSymbol { IsReadOnly: true } => ConstantSymbol,
        _ => VariableSymbol,
    };

    // A main routine that has no name in the text is not an entry itself.
    private Entry[] TopLevel()
    {
        var program = document.Compilation.GetBoundProgram();
        var main = EntryOf(program.Main, program.Routines.SkipLast(1).ToLookup(HolderOf));
        return main.Symbol.Location is null ? main.Members : [main];
    }

    private JsonObject Describe(Entry entry)
    {
        var (symbol, whole, members) = entry;
        var selection = symbol.Location is { Span: var name } && whole.Contains(name) ? name : new(whole.Start, 0);
        return new()
        {
            ["name"] = NameOf(symbol),
            ["detail"] = model.Display(symbol),
            ["kind"] = KindOf(symbol),
            ["range"] = document.RangeOf(whole),
            ["selectionRange"] = document.RangeOf(selection),
            ["children"] = members.ToJson(Describe),
        };
    }

    private JsonObject DescribeAlone(Entry entry)
    {
        var information = new JsonObject
        {
            ["name"] = NameOf(entry.Symbol),
            ["kind"] = KindOf(entry.Symbol),
            ["location"] = document.LocationOf(entry.Span),
        };
        if (entry.Symbol.ContainingRoutine is { Location: not null } container)
            information["containerName"] = NameOf(container);
        return information;
    }

    private sealed record Entry(Symbol Symbol, TextSpan Span, Entry[] Members);
}

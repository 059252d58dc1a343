using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.LanguageServer;

/// <summary>Encodes tokens in a legend of just the types and modifiers that the client lists, if it lists any.</summary>
internal sealed class SemanticTokens(string[]? clientTypes, string[]? clientModifiers)
{
    private const string Declaration = "declaration";
    private const string ReadOnly = "readonly";
    private const string DefaultLibrary = "defaultLibrary";

    private readonly string[] _types = Shared(Enum.GetValues<Classification>().Select(TypeOf), clientTypes);
    private readonly string[] _modifiers = Shared([Declaration, ReadOnly, DefaultLibrary], clientModifiers);

    public JsonObject Legend() =>
        new() { ["tokenTypes"] = _types.ToJson(type => type), ["tokenModifiers"] = _modifiers.ToJson(modifier => modifier) };

    /// <summary>Five numbers a token, each position relative to the one before.</summary>
    public JsonObject Encode(SemanticModel model, CancellationToken cancellationToken)
    {
        var data = new List<int>();
        var last = default(LinePosition);
        foreach (var piece in Classifier.Classify(model))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var type = Array.IndexOf(_types, TypeOf(piece.Kind));
            if (type < 0)
                continue;

            foreach (var (start, length) in LinesOf(piece.Span, model.Compilation.SyntaxTree.Text))
            {
                var column = start.Line == last.Line ? start.Column - last.Column : start.Column;
                data.AddRange([start.Line - last.Line, column, length, type, ModifiersOf(piece)]);
                last = start;
            }
        }

        return new() { ["data"] = data.ToJson(number => number) };
    }

    private static string[] Shared(IEnumerable<string> ours, string[]? theirs) => [.. theirs is null ? ours : ours.Intersect(theirs)];

    private static string TypeOf(Classification kind) => kind switch
    {
        Classification.Keyword => "keyword",
        Classification.Operator => "operator",
        Classification.Number => "number",
        Classification.String => "string",
        Classification.Comment => "comment",
        Classification.Variable => "variable",
        Classification.Parameter => "parameter",
        Classification.Routine => "function",
        Classification.Label => "label",
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    // Not every client takes a token of several lines, so a long comment is one on each.
    private static IEnumerable<(LinePosition Start, int Length)> LinesOf(TextSpan span, SourceText text)
    {
        var lastLine = text.GetLinePosition(span.End).Line;
        for (var start = text.GetLinePosition(span.Start); start.Line <= lastLine; start = new(start.Line + 1, 0))
        {
            var length = Math.Min(span.End, text.GetLineSpan(start.Line).End) - text.GetPosition(start);
            if (length > 0)
                yield return (start, length);
        }
    }

    private int ModifiersOf(ClassifiedSpan piece) =>
        Bit(Declaration, piece.IsDeclaration)
        | Bit(ReadOnly, piece.Symbol is VariableSymbol { IsReadOnly: true })
        | Bit(DefaultLibrary, piece.Symbol is RoutineSymbol { IsLibrary: true });

    private int Bit(string modifier, bool holds)
    {
        var index = Array.IndexOf(_modifiers, modifier);
        return holds && index >= 0 ? 1 << index : 0;
    }
}

using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The last word on an edit: the text of what was built must parse, without errors, to what was built.</summary>
internal static class ReadBack
{
    /// <summary>Returns the node, laid out afresh if only that makes it read back.</summary>
    /// <param name="built">The node. One that is no program, statement or expression cannot be tried by itself.</param>
    /// <param name="original">What it was made from, if anything. An edit is not blamed for text that was wrong before.</param>
    public static SyntaxNode Ensure(SyntaxNode built, SyntaxNode? original)
    {
        if ((original ?? built).ContainsErrors || FaultOf(built) is not { } fault)
            return built;
        if (original is not null && FaultOf(original) is not null)
            return built;
        if (built.ContainsErrors)
            throw Refusal(fault);

        var laidOut = Normalizer.Normalize(built, LineStyle.Of(built.ToFullString()));
        return FaultOf(laidOut) is { } remaining ? throw Refusal(remaining) : laidOut;
    }

    private static InvalidOperationException Refusal(string fault) => new($"The edited syntax cannot be written as text: {fault}.");

    private static string? FaultOf(SyntaxNode node)
    {
        if (node.Grammar.GoalOf(node) is not { } goal)
            return null;

        var parsed = node.Grammar.ParseNode(node.ToFullString(), goal);
        if (parsed.SyntaxTree.UnvettedDiagnostics.FirstOrDefault(diagnostic => diagnostic.IsError) is { } error)
        {
            var text = parsed.SyntaxTree.Text;
            var line = text.ToString(text.GetLineSpan(error.Location.Start.Line));
            return $"{error.Message}, at {Printable.Quote(line.Trim())}";
        }

        return GreenDifference.Find(node.Green, parsed.Green) is { } part
            ? $"the {node.Grammar.NameOf(part.Kind)} {Printable.Quote(part.ToFullString().Trim())} would be read as something else"
            : null;
    }
}

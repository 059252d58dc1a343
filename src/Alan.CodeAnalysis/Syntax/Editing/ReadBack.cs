using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The last word on an edit: the text of what was built must not silently parse to something else.</summary>
internal static class ReadBack
{
    /// <summary>
    /// Returns the node, laid out afresh if only that makes it read back. A syntax error may stay: the node's tree reports it,
    /// and the next edit may mend it.
    /// </summary>
    /// <param name="built">The node. One that is no program, statement or expression cannot be tried by itself.</param>
    /// <param name="original">What it was made from, if anything. An edit is not blamed for text that was wrong before.</param>
    public static SyntaxNode Ensure(SyntaxNode built, SyntaxNode? original)
    {
        if ((original ?? built).ContainsErrors || FaultOf(built) is not { } fault)
            return built;
        if (HasCodeAsWhiteSpace(built) || (original is not null && FaultOf(original) is not null))
            return built;

        if (!built.ContainsErrors)
        {
            var laidOut = Normalizer.Normalize(built, LineStyle.Of(built.ToFullString()));
            if (FaultOf(laidOut) is null)
                return laidOut;
        }

        return fault.IsSyntaxError ? built : throw Refusal(fault);
    }

    /// <summary>Returns the result of an edit that may not leave a syntax error either.</summary>
    public static TNode Demand<TNode>(TNode edited, SyntaxNode original) where TNode : SyntaxNode
    {
        if (original.ContainsErrors || FaultOf(edited) is not { } fault)
            return edited;
        return FaultOf(original) is null ? throw Refusal(fault) : edited;
    }

    // Whoever splices text in this way means it to be read, and a new layout would drop it.
    private static bool HasCodeAsWhiteSpace(SyntaxNode node) => node.Green.Tokens()
        .SelectMany(token => token.Leading.Concat(token.Trailing))
        .Any(piece => piece.Kind == TriviaKind.Whitespace && piece.Text.Any(char.IsAsciiLetterOrDigit));

    private static InvalidOperationException Refusal(Fault fault) => new($"The edited syntax cannot be written as text: {fault.Cause}.");

    private static Fault? FaultOf(SyntaxNode node)
    {
        if (node.Grammar.GoalOf(node) is not { } goal)
            return null;

        var parsed = node.Grammar.ParseNode(node.ToFullString(), goal);
        if (parsed.SyntaxTree.UnvettedDiagnostics.FirstOrDefault(diagnostic => diagnostic.IsError) is { } error)
        {
            var text = parsed.SyntaxTree.Text;
            var line = text.ToString(text.GetLineSpan(error.Location.Start.Line));
            return new($"{error.Message}, at {Printable.Quote(line.Trim())}", IsSyntaxError: true);
        }

        if (GreenDifference.Find(node.Green, parsed.Green) is not { } part)
            return null;

        var misread = $"the {node.Grammar.NameOf(part.Kind)} {Printable.Quote(part.ToFullString().Trim())}";
        return new($"{misread} would be read as something else", IsSyntaxError: false);
    }

    private sealed record Fault(string Cause, bool IsSyntaxError);
}

using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Lowering;

/// <summary>What a run-time error calls an array that is indexed: <c>a</c>, a row such as <c>m[i + 1]</c>, or a literal.</summary>
internal sealed class ArrayNames(SourceText text)
{
    /// <summary>More of an expression than a name ever shows, even if much of it is space.</summary>
    private const int LongestExcerpt = 400;

    public string Of(BoundExpression array)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(Of, array);

        // A row has no syntax of its own where one pair of brackets holds several indices.
        return Printable.Shorten(array switch
        {
            BoundVariable use => use.Variable.Name,
            BoundIndex row => $"{Of(row.Array)}[{InOneLine(row.Index)}]",
            _ => InOneLine(array),
        });
    }

    private string InOneLine(BoundExpression expression)
    {
        var span = expression.Syntax.Span;
        var excerpt = text.ToString().Substring(span.Start, Math.Min(span.Length, LongestExcerpt));
        return string.Join(' ', excerpt.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
    }
}

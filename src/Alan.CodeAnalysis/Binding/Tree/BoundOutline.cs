using System.Collections.Immutable;
using System.Globalization;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Prints a bound tree for people.</summary>
internal static class BoundOutline
{
    public static IEnumerable<ListingLine> Lines(BoundProgram program)
    {
        var pending = new Stack<(BoundNode Node, int Depth)>();
        foreach (var routine in program.Routines.Reverse())
            pending.Push((routine, 0));

        while (pending.TryPop(out var next))
        {
            var (node, depth) = next;
            var kind = node.GetType().Name["Bound".Length..];
            var type = node is BoundExpression expression ? $" : {expression.Type}" : "";
            var sourceLine = program.Text.GetLinePosition(node.Syntax.Span.Start).Line + 1;
            yield return new($"{SyntaxOutline.Indent(depth)}{kind}{Detail(node)}{type}", sourceLine);
            foreach (var child in node.Children.Reverse())
                pending.Push((child, depth + 1));
        }
    }

    private static string Detail(BoundNode node) => node switch
    {
        BoundRoutine { Symbol: var routine } => $" {routine}({string.Join(", ", routine.Parameters)}) : {routine.ResultType}",
        BoundLiteral { Value: ImmutableArray<byte> bytes } => " " + Printable.Literal(bytes.AsSpan(), '"'),
        BoundLiteral literal => " " + Convert.ToString(literal.Value, CultureInfo.InvariantCulture),
        BoundVariable use => $" {use.Variable}",
        BoundUnary unary => $" {unary.Operator}",
        BoundBinary binary => $" {binary.Operator}",
        BoundCall call => $" {call.Routine}",
        BoundGoto jump => $" {jump.Label}",
        BoundLabeled labeled => $" {labeled.Label}",
        BoundFor { IsDecreasing: true } => " decreasing",
        BoundBlock { Locals.IsEmpty: false } block => $" with {string.Join(", ", block.Locals)}",
        _ => "",
    };
}

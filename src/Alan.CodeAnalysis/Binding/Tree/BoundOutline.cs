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
        var pending = new Stack<(BoundNode Node, int Depth)>(program.Routines.Reverse().Select(routine => ((BoundNode)routine, 0)));
        while (pending.TryPop(out var next))
        {
            var type = next.Node is BoundExpression expression ? $" : {expression.Type}" : "";
            var text = $"{SyntaxOutline.Indent(next.Depth)}{next.Node.GetType().Name["Bound".Length..]}{Detail(next.Node)}{type}";
            yield return new(text, program.Text.GetLinePosition(next.Node.Syntax.Span.Start).Line + 1);
            foreach (var child in next.Node.Children.Reverse())
                pending.Push((child, next.Depth + 1));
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

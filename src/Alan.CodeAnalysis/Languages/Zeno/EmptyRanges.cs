using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>Warns of a <c>for</c> whose bounds are constants in the wrong order.</summary>
internal sealed class EmptyRanges
{
    private readonly Dictionary<VariableSymbol, int?> _constants = [];

    public void NoteConstant(VariableSymbol constant, BoundExpression value) => _constants[constant] = ValueOf(value);

    public void Check(ForStatementSyntax loop, BoundExpression first, BoundExpression last, DiagnosticBag diagnostics)
    {
        var isDecreasing = loop.DecreasingKeyword.IsPresent;
        var ascent = (long?)ValueOf(last) - ValueOf(first);
        var overshoot = isDecreasing ? ascent : -ascent;

        // `1...n` is rightly empty where a constant n is 0.
        var tolerated = first is BoundLiteral && last is BoundLiteral ? 0 : 1;
        if (overshoot is null || overshoot <= tolerated)
            return;

        var range = TextSpan.FromBounds(loop.First.Span.Start, loop.Last.Span.End);
        var fix = isDecreasing
            ? SuggestedFix.Replace(range, $"{loop.Last}...{loop.First}")
            : SuggestedFix.Insert(loop.Index.Span.Start, "decreasing ");
        diagnostics.Report(range, ZenoMessages.EmptyRange(isDecreasing), fix);
    }

    private int? ValueOf(BoundExpression expression) => expression switch
    {
        _ when StackGuard.IsLow => null,
        BoundLiteral { Value: int value } => value,
        BoundVariable use => _constants.GetValueOrDefault(use.Variable),
        BoundUnary { Operator: UnaryOperator.Negate } negation => -ValueOf(negation.Operand),
        BoundBinary { Operator: BinaryOperator.Add } sum => ValueOf(sum.Left) + ValueOf(sum.Right),
        BoundBinary { Operator: BinaryOperator.Subtract } difference => ValueOf(difference.Left) - ValueOf(difference.Right),
        _ => null,
    };
}

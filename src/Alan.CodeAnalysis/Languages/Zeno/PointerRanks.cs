using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>
/// Finds pointers that may outlive their variables. Each block has a rank, which grows inwards, and a pointer may
/// not be put where something of a lower rank holds it.
/// </summary>
internal static class PointerRanks
{
    /// <summary>The scopes of the library and of the file are around the top level.</summary>
    private const int TopLevelDepth = 2;

    public static bool Escapes(BoundAssignment assignment)
    {
        var target = assignment.Target.Whole;
        var limit = target is BoundVariable { Variable: not ParameterSymbol { Mode: not PassingMode.Value } and var variable }
            ? RankOf(variable)
            : 0;
        return HoldsPointers(assignment.Value) && RankOf(assignment.Value) > limit;
    }

    public static bool Escapes(BoundExpression result, RoutineSymbol function) =>
        HoldsPointers(result) && RankOf(result) >= RankOf(function) + 2;

    private static bool HoldsPointers(BoundExpression value) => value.Type.Cell.Kind == TypeKind.Pointer;

    private static int RankOf(Symbol symbol) =>
        2 * ((symbol.Scope?.Depth ?? TopLevelDepth) - TopLevelDepth) - (symbol is ParameterSymbol { IsReadOnly: true } ? 1 : 0);

    private static int RankOf(BoundExpression value) => value switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(RankOf, value),
        BoundVariable use => RankOf(use.Variable),
        BoundUnary unary => RankOf(unary.Operand),
        BoundIndex element => RankOf(element.Array),
        BoundArrayLiteral array => array.Elements.Max(RankOf),
        BoundCall call => call.Arguments.Where(HoldsPointers).Select(RankOf).Append(RankOf(call.Routine)).Max(),
        _ => 0,
    };
}

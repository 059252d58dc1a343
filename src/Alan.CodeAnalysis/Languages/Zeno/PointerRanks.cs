using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>
/// Finds pointers that may outlive their variables. Each block has a rank, which grows inwards, and a pointer may
/// not be put where something of a lower rank holds it.
/// </summary>
/// <remarks><code>
/// 0    the top level, and whatever a var or valres parameter stands for
/// 1    the const parameters of a routine of the top level
/// 2    its other parameters, and its variables
/// 4    the variables of a block inside it, and so on
/// </code></remarks>
internal static class PointerRanks
{
    private const int Outermost = 0;
    private const int RanksPerScope = 2;

    public static bool Escapes(BoundAssignment assignment) =>
        HoldsPointers(assignment.Value) && RankOf(assignment.Value) > RankOfHolder(assignment.Target.Whole);

    public static bool Escapes(BoundExpression result, RoutineSymbol function) =>
        HoldsPointers(result) && RankOf(result) >= RankOf(function) + RanksPerScope;

    private static bool HoldsPointers(BoundExpression value) => value.Type.Cell.Kind == TypeKind.Pointer;

    // What is reached through a pointer or belongs to a caller may live for any time.
    private static int RankOfHolder(BoundExpression target) => target switch
    {
        BoundVariable { Variable: ParameterSymbol { Mode: not PassingMode.Value } } => Outermost,
        BoundVariable use => RankOf(use.Variable),
        _ => Outermost,
    };

    private static int RankOf(Symbol symbol)
    {
        var rank = symbol.Scope is null ? Outermost : RanksPerScope * (symbol.Scope.Depth - Scope.MainDepth);
        return symbol is ParameterSymbol { IsReadOnly: true } ? rank - 1 : rank;
    }

    private static int RankOf(BoundExpression value) => value switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(RankOf, value),
        BoundVariable use => RankOf(use.Variable),
        BoundUnary unary => RankOf(unary.Operand),
        BoundIndex element => RankOf(element.Array),
        BoundArrayLiteral array => array.Elements.Max(RankOf),
        BoundCall call => call.Arguments.Where(HoldsPointers).Select(RankOf).Append(RankOf(call.Routine)).Max(),
        _ => Outermost,
    };
}

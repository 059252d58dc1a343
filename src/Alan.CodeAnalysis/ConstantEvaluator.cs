using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Lowering;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis;

/// <summary>Works out constant expressions with the arithmetic of quads, so that each has the value that a run would give.</summary>
/// <param name="initializers">The expression that each named constant starts with.</param>
internal sealed class ConstantEvaluator(IReadOnlyDictionary<Symbol, BoundExpression> initializers)
{
    /// <summary>Without these, a chain of constants that each use the last one twice would take exponential time.</summary>
    private readonly Dictionary<Symbol, Constant?> _known = [];

    /// <summary>The value; null if the expression is not constant, or would fail.</summary>
    public Constant? Evaluate(BoundExpression expression) => expression switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(Evaluate, expression),
        BoundLiteral literal => Constant.FromValue(literal.Value, null),
        BoundVariable use => ValueOf(use.Variable),
        BoundUnary unary => EvaluateUnary(unary),
        BoundBinary binary => EvaluateBinary(binary),
        BoundCall call when call.Routine.Builtin.IsConversion() => Apply(Opcode.Convert, call.Type, call.Arguments[0]),
        _ => null,
    };

    private Constant? ValueOf(VariableSymbol variable)
    {
        if (_known.TryGetValue(variable, out var value))
            return value;

        value = initializers.TryGetValue(variable, out var initializer) ? Evaluate(initializer) : null;
        _known[variable] = value;
        return value;
    }

    private Constant? EvaluateUnary(BoundUnary unary) => unary.Operator switch
    {
        UnaryOperator.Identity => Evaluate(unary.Operand),
        UnaryOperator.Negate when unary.Type.Kind == TypeKind.Int =>
            Evaluate(unary.Operand) is { } operand ? Arithmetic.Fold(Opcode.Subtract, unary.Type, Constant.Of(0), operand) : null,
        UnaryOperator.Negate => Apply(Opcode.Negate, unary.Type, unary.Operand),
        UnaryOperator.Not => Apply(Opcode.Not, unary.Type, unary.Operand),
        UnaryOperator.AddressOf or UnaryOperator.Dereference or UnaryOperator.Increment or UnaryOperator.Decrement => null,
        _ => throw new ArgumentOutOfRangeException(nameof(unary)),
    };

    private Constant? EvaluateBinary(BoundBinary binary)
    {
        if (Evaluate(binary.Left) is not { } left || Evaluate(binary.Right) is not { } right)
            return null;
        if (binary.IsComparison)
            return Constant.FromValue(Lowerer.RelationOf(binary.Operator).Holds(left, right), null);
        return Arithmetic.Fold(Lowerer.OpcodeOf(binary.Operator, binary.Type), binary.Type, left, right);
    }

    // An operation on one operand, which ignores the second.
    private Constant? Apply(Opcode opcode, TypeSymbol type, BoundExpression operand) =>
        Evaluate(operand) is { } value ? Arithmetic.Fold(opcode, type, value, Constant.Of(0)) : null;
}

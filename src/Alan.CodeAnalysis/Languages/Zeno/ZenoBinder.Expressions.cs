using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed partial class ZenoBinder
{
    /// <summary>The indices of the <c>for</c> loops around the text being bound, which it may not change.</summary>
    private readonly Stack<VariableSymbol?> _indices = [];

    /// <summary>
    /// The expression about to be bound, if a guard reaches it through <c>and</c>, <c>or</c>, <c>not</c> and parentheses
    /// alone.
    /// </summary>
    private SyntaxNode? _guard;

    protected override bool ConditionsAreValues => true;

    protected override bool CanCompare(BinaryOperator op, TypeSymbol type) => type.Element is null;

    protected override bool IsNumeric(TypeSymbol type) => type.Kind is TypeKind.Int or TypeKind.Real;

    protected override TypeSymbol StringType(int length) => TypeSymbol.String;

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax)
    {
        var isGuard = syntax == _guard;
        return syntax switch
        {
            NameExpressionSyntax use when Names.Find(use.Name.Name) is RoutineSymbol =>
                BindCall(syntax, use.Name, ResolveRoutine(use.Name), [], CallSite.Expression),
            NameExpressionSyntax use => BindVariable(syntax, use.Name),
            LiteralExpressionSyntax literal => BindLiteral(syntax, literal.Token),
            BinaryExpressionSyntax binary => BindBinary(binary, isGuard),
            UnaryExpressionSyntax unary =>
                BindUnary(unary, BindPart(unary.Operand, isGuard && unary.Operator.Kind() == ZenoSyntaxKind.NotKeyword)),
            ParenthesizedExpressionSyntax inner => BindPart(inner.Expression, isGuard),
            CallExpressionSyntax call => BindCall(syntax, call.Name, call.ArgumentList.Arguments, CallSite.Expression),
            IndexExpressionSyntax element => element.Indices.Aggregate(
                base.RequirePlace(BindExpression(element.Array), "an array that is indexed"),
                (array, index) => BindIndex(syntax, array, BindExpression(index))),
            _ => BindArray((ArrayExpressionSyntax)syntax),
        };
    }

    protected override BoundExpression RequirePlace(BoundExpression expression, string what)
    {
        var whole = expression.Whole;
        if (whole is not BoundVariable { Variable: var variable } || !variable.IsReadOnly && !_indices.Contains(variable))
            return base.RequirePlace(expression, what);
        return Fail(
            expression.Syntax,
            whole.Syntax.Span,
            BindingMessages.NotWritable(variable, variable.IsReadOnly ? $"a {variable.Noun}" : "the index of an enclosing `for`"),
            expression);
    }

    private BoundExpression BindGuard(ExpressionSyntax syntax) =>
        Require(BindPart(syntax, isGuard: true), TypeSymbol.Bool, "a guard");

    private BoundExpression BindPart(ExpressionSyntax syntax, bool isGuard)
    {
        _guard = isGuard ? syntax : null;
        return BindExpression(syntax);
    }

    // Only in a guard do `and` and `or` skip their right operand.
    private BoundExpression BindBinary(BinaryExpressionSyntax binary, bool isGuard)
    {
        var op = OperatorOf(binary.Operator);
        var shortCircuits = isGuard && op.ShortCircuits();
        var left = BindPart(binary.Left, isGuard: shortCircuits);
        var right = BindPart(binary.Right, isGuard: shortCircuits);
        return BindBinary(binary, binary.Operator, shortCircuits ? op : op.WithoutShortCircuit(), left, right);
    }

    private BoundExpression BindUnary(UnaryExpressionSyntax syntax, BoundExpression operand)
    {
        var (token, type) = (syntax.Operator, operand.Type);
        BoundExpression Writable() => RequirePlace(operand, $"the operand of `{token}`");
        return token.Kind() switch
        {
            ZenoSyntaxKind.MinusToken => BindSign(syntax, token, operand),
            ZenoSyntaxKind.NotKeyword => BindNot(syntax, token, operand),
            ZenoSyntaxKind.AtToken =>
                BindUnary(syntax, token, UnaryOperator.Dereference, operand, type.Kind == TypeKind.Pointer, type.Element),
            ZenoSyntaxKind.AmpersandToken =>
                BindUnary(syntax, token, UnaryOperator.AddressOf, Writable(), isDefined: true, type.MakePointer()),
            var step => BindUnary(
                syntax,
                token,
                step == ZenoSyntaxKind.IncKeyword ? UnaryOperator.Increment : UnaryOperator.Decrement,
                Writable(),
                IsNumeric(type)),
        };
    }

    private BoundExpression BindArray(ArrayExpressionSyntax syntax)
    {
        var elements = syntax.Elements.Map(BindExpression);
        var first = elements[0].Type;
        elements = [.. elements.Select(element => Require(element, first, "like the first element, each other"))];
        var type = Limited(syntax, first.MakeArray(elements.Length, firstIndex: 1));
        return type.IsError || elements.Any(element => element.Type.IsError)
            ? new BoundErrorExpression(syntax, elements)
            : new BoundArrayLiteral(syntax, type, elements);
    }
}

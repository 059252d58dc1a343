using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Zeno;

// Expressions, guards and places.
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
            UnaryExpressionSyntax unary => BindUnary(unary, isGuard),
            ParenthesizedExpressionSyntax inner => BindPart(inner.Expression, isGuard),
            CallExpressionSyntax call => BindCall(syntax, call.Name, call.ArgumentList.Arguments, CallSite.Expression),
            IndexExpressionSyntax element => BindElement(element),
            ArrayExpressionSyntax array => BindArray(array),
            _ => throw new UnreachableException(),
        };
    }

    protected override BoundExpression RequirePlace(BoundExpression expression, string what)
    {
        if (expression.Whole is BoundVariable whole && WhyNotWritable(whole.Variable) is { } reason)
            return Fail(expression.Syntax, whole.Syntax.Span, BindingMessages.NotWritable(whole.Variable, reason), expression);
        return base.RequirePlace(expression, what);
    }

    private string? WhyNotWritable(VariableSymbol variable)
    {
        if (variable.IsReadOnly)
            return $"a {variable.Noun}";
        return _indices.Contains(variable) ? "the index of an enclosing `for`" : null;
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

    private BoundExpression BindUnary(UnaryExpressionSyntax syntax, bool isGuard)
    {
        var token = syntax.Operator;
        var operand = BindPart(syntax.Operand, isGuard && token.Kind() == ZenoSyntaxKind.NotKeyword);
        var type = operand.Type;
        BoundExpression Writable() => RequirePlace(operand, $"the operand of `{token}`");
        return token.Kind() switch
        {
            ZenoSyntaxKind.MinusToken => BindSign(syntax, token, operand),
            ZenoSyntaxKind.NotKeyword => BindNot(syntax, token, operand),
            ZenoSyntaxKind.AtToken =>
                BindUnary(syntax, token, UnaryOperator.Dereference, operand, isDefined: type.Kind == TypeKind.Pointer, type.Element),
            ZenoSyntaxKind.AmpersandToken =>
                BindUnary(syntax, token, UnaryOperator.AddressOf, Writable(), isDefined: true, type.MakePointer()),
            ZenoSyntaxKind.IncKeyword => BindUnary(syntax, token, UnaryOperator.Increment, Writable(), isDefined: IsNumeric(type)),
            ZenoSyntaxKind.DecrKeyword => BindUnary(syntax, token, UnaryOperator.Decrement, Writable(), isDefined: IsNumeric(type)),
            _ => throw new UnreachableException(),
        };
    }

    // `a[i, j]` is `a[i][j]`. The array must be a place, but may be a constant.
    private BoundExpression BindElement(IndexExpressionSyntax syntax)
    {
        var element = base.RequirePlace(BindExpression(syntax.Array), "an array that is indexed");
        foreach (var index in syntax.Indices)
            element = BindIndex(syntax, element, BindExpression(index));
        return element;
    }

    private BoundExpression BindArray(ArrayExpressionSyntax syntax)
    {
        var elements = syntax.Elements.Map(BindExpression);
        var first = elements[0].Type;
        elements = [.. elements.Select(element => Require(element, first, "like the first element, each other"))];
        var type = RequireCellLimit(syntax, first.MakeArray(elements.Length, FirstIndex));
        return type.IsError || elements.Any(element => element.Type.IsError)
            ? new BoundErrorExpression(syntax, elements)
            : new BoundArrayLiteral(syntax, type, elements);
    }
}

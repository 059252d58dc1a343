using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

// Literals, names, indexing and operators.
internal abstract partial class Binder
{
    /// <summary>2147483648, which is an int only after a minus sign.</summary>
    private const long MagnitudeOfMinValue = 1L << 31;

    /// <summary>A fix does not repeat an expression of this length or more.</summary>
    private const int ConversionLengthLimit = 1000;

    /// <summary>The last mix of an int and a byte. Which of them to convert depends on where the result goes.</summary>
    private (BoundExpression Error, int DiagnosticIndex, BoundExpression Wide)? _lastMix;

    /// <summary>Whether truth values can be stored, passed and compared.</summary>
    protected virtual bool ConditionsAreValues => false;

    /// <summary>Whether a comparison is defined on two operands of a type.</summary>
    protected virtual bool CanCompare(BinaryOperator op, TypeSymbol type) => type.Kind is TypeKind.Int or TypeKind.Byte;

    /// <summary>Whether <c>+ - * /</c> and their like are defined on a type.</summary>
    protected virtual bool IsNumeric(TypeSymbol type) => type.Kind is TypeKind.Int or TypeKind.Byte;

    protected abstract BoundExpression BindExpressionCore(SyntaxNode syntax);

    protected BoundExpression BindExpression(SyntaxNode syntax) =>
        StackGuard.IsLow ? StackGuard.Continue(BindExpressionCore, syntax) : BindExpressionCore(syntax);

    /// <summary>Makes the expression a condition, in a language where more than truth values may stand as one.</summary>
    protected virtual BoundExpression AsCondition(BoundExpression expression) =>
        Require(expression, TypeSymbol.Bool, ConditionsAreValues ? "a condition" : "what stands here");

    protected BoundExpression BindCondition(SyntaxNode syntax) => AsCondition(BindExpression(syntax));

    /// <summary>Binds a number, character, string or truth value.</summary>
    protected BoundExpression BindLiteral(SyntaxNode syntax, SyntaxToken token, long maxInteger = int.MaxValue) => token.Value switch
    {
        long value when value > maxInteger => Fail(syntax, token.Span, NumberTooLarge(maxInteger)),
        long value => new BoundLiteral(syntax, TypeSymbol.Int, unchecked((int)value), token.Text),
        double value => new BoundLiteral(syntax, TypeSymbol.Real, value, token.Text),
        byte value => new BoundLiteral(syntax, TypeSymbol.Byte, value, token.Text),
        ImmutableArray<byte> bytes => new BoundLiteral(syntax, StringType(bytes.Length), bytes, token.Text),
        null => new BoundLiteral(syntax, TypeSymbol.Bool, token.Text == "true"),
        _ => throw new UnreachableException(),
    };

    protected virtual TypeSymbol StringType(int length) => TypeSymbol.Byte.MakeArray(length + 1);

    protected BoundExpression BindVariable(SyntaxNode syntax, SyntaxToken name) =>
        Names.Resolve<VariableSymbol>(name, "a variable") is { } variable
            ? new BoundVariable(syntax, variable)
            : new BoundErrorExpression(syntax);

    protected BoundExpression BindIndex(SyntaxNode syntax, BoundExpression array, BoundExpression index)
    {
        index = Require(index, TypeSymbol.Int, "an index");
        if (array.Type.IsError)
            return new BoundErrorExpression(syntax, array, index);
        if (!array.Type.IsArray)
            return Fail(syntax, array.Syntax.Span, BindingMessages.NotAnArray(Describe(array.Type)), array, index);
        return new BoundIndex(syntax, array, index);
    }

    /// <summary>Parentheses, in a language where they make a place a mere value.</summary>
    protected static BoundExpression BindParenthesized(SyntaxNode syntax, BoundExpression inner) =>
        inner.IsPlace ? new BoundUnary(syntax, UnaryOperator.Identity, inner, inner.Type) : inner;

    /// <summary>The largest value of a number, in a language where 2147483648 may directly follow a minus sign.</summary>
    protected static long LimitAfter(SyntaxToken? sign) => sign?.Text == "-" ? MagnitudeOfMinValue : int.MaxValue;

    /// <summary>A leading <c>+</c> or <c>-</c>.</summary>
    protected BoundExpression BindSign(SyntaxNode syntax, SyntaxToken sign, BoundExpression operand)
    {
        var op = SpellingOf(sign) == "-" ? UnaryOperator.Negate : UnaryOperator.Identity;
        return BindUnary(syntax, sign, op, operand, isDefined: operand.Type.Kind is TypeKind.Int or TypeKind.Real);
    }

    protected BoundExpression BindNot(SyntaxNode syntax, SyntaxToken token, BoundExpression operand)
    {
        if (!ConditionsAreValues)
            operand = AsCondition(operand);
        return BindUnary(syntax, token, UnaryOperator.Not, operand, isDefined: operand.Type.Kind == TypeKind.Bool);
    }

    /// <summary>An operator on one operand. Its result has the operand's type, unless another is given.</summary>
    protected BoundExpression BindUnary(
        SyntaxNode syntax,
        SyntaxToken token,
        UnaryOperator op,
        BoundExpression operand,
        bool isDefined,
        TypeSymbol? type = null)
    {
        if (operand.Type.IsError)
            return new BoundErrorExpression(syntax, operand);
        if (!isDefined)
            return Fail(syntax, token.Span, BindingMessages.BadOperand(token.Text, Describe(operand.Type)), operand);
        return new BoundUnary(syntax, op, operand, type ?? operand.Type);
    }

    /// <summary>The operator that a token is. This knows the spellings that mean the same in every language.</summary>
    protected virtual BinaryOperator OperatorOf(SyntaxToken token) => SpellingOf(token) switch
    {
        "+" => BinaryOperator.Add,
        "-" => BinaryOperator.Subtract,
        "*" => BinaryOperator.Multiply,
        "/" => BinaryOperator.Divide,
        "div" => BinaryOperator.WholeDivide,
        "%" or "mod" => BinaryOperator.Remainder,
        "and" or "&&" => BinaryOperator.AndAlso,
        "or" or "||" => BinaryOperator.OrElse,
        "=" or "==" => BinaryOperator.Equal,
        "<>" or "!=" or "~=" => BinaryOperator.NotEqual,
        "<" => BinaryOperator.Less,
        "<=" => BinaryOperator.LessOrEqual,
        ">" => BinaryOperator.Greater,
        ">=" => BinaryOperator.GreaterOrEqual,
        _ => throw new UnreachableException(),
    };

    protected BoundExpression BindBinary(SyntaxNode syntax, SyntaxNode left, SyntaxToken token, SyntaxNode right) =>
        BindBinary(syntax, token, OperatorOf(token), BindExpression(left), BindExpression(right));

    protected BoundExpression BindBinary(
        SyntaxNode syntax,
        SyntaxToken token,
        BinaryOperator op,
        BoundExpression left,
        BoundExpression right)
    {
        if (op.ShortCircuits() && !ConditionsAreValues)
        {
            left = AsCondition(left);
            right = AsCondition(right);
        }

        if (left.Type.IsError || right.Type.IsError)
            return new BoundErrorExpression(syntax, left, right);
        if (!IsDefinedOn(op, left.Type))
            return Fail(syntax, token.Span, BindingMessages.BadOperand(token.Text, Describe(left.Type)), left, right);
        if (!IsDefinedOn(op, right.Type))
            return Fail(syntax, token.Span, BindingMessages.BadOperand(token.Text, Describe(right.Type)), left, right);
        if (left.Type != right.Type)
            return ReportMixedOperands(syntax, token, left, right);
        return new BoundBinary(syntax, op, left, right, token.Span);
    }

    /// <summary>The expression, if it has the type; else an error that says what needed it.</summary>
    protected BoundExpression Require(BoundExpression expression, TypeSymbol type, string what)
    {
        ReviseMixFix(expression, type);
        return Fits(expression, type) ? expression : Mismatch(expression, type, what, ConversionOf(expression, type));
    }

    protected BoundExpression Fail(SyntaxNode syntax, TextSpan span, Message message, params IEnumerable<BoundNode> parts)
    {
        Diagnostics.Report(span, message);
        return new BoundErrorExpression(syntax, parts);
    }

    private static Message NumberTooLarge(long maxInteger) =>
        BindingMessages.NumberTooLarge(maxInteger == MagnitudeOfMinValue ? int.MaxValue : maxInteger);

    private static bool Fits(BoundExpression expression, TypeSymbol type) =>
        type.Accepts(expression.Type) || type.IsError || expression.Type.IsError;

    // Not the token's text, which may be a slip or a look-alike that the lexer has mended.
    private string? SpellingOf(SyntaxToken token) => Tree.Grammar.Spellings[token.RawKind];

    private bool IsDefinedOn(BinaryOperator op, TypeSymbol type) => op switch
    {
        _ when op.IsArithmetic() => IsNumeric(type),
        _ when op.IsComparison() => CanCompare(op, type),
        BinaryOperator.AndAlso or BinaryOperator.OrElse => type.Kind == TypeKind.Bool,
        BinaryOperator.And or BinaryOperator.Or => type.Kind == (ConditionsAreValues ? TypeKind.Bool : TypeKind.Byte),
        _ => throw new UnreachableException($"No rule gives the operands of {op}."),
    };

    private BoundErrorExpression ReportMixedOperands(SyntaxNode syntax, SyntaxToken token, BoundExpression left, BoundExpression right)
    {
        var isLeftNarrow = left.Type.Kind == TypeKind.Byte;
        var narrow = isLeftNarrow ? left : right;
        var wide = isLeftNarrow ? right : left;
        var message = BindingMessages.BadOperands(token.Text, Describe(left.Type), Describe(right.Type));
        Diagnostics.Report(token.Span, message, ConversionOf(narrow, wide.Type));

        var error = new BoundErrorExpression(syntax, left, right);
        _lastMix = (error, Diagnostics.Count - 1, wide);
        return error;
    }

    // The fix for `b + i` widens the byte. Where the sum must be a byte, it is better to narrow the int.
    private void ReviseMixFix(BoundExpression expression, TypeSymbol needed)
    {
        if (_lastMix is not { } mix || mix.Error != expression)
            return;
        if (ConversionOf(mix.Wide, needed) is { } fix)
            Diagnostics[mix.DiagnosticIndex] = Diagnostics[mix.DiagnosticIndex] with { Fix = fix };
    }

    private BoundErrorExpression Mismatch(
        BoundExpression expression,
        TypeSymbol type,
        string what,
        SuggestedFix? fix,
        (TextSpan, string)? related = null)
    {
        var message = BindingMessages.TypeMismatch(what, Describe(type), Describe(expression.Type));
        Diagnostics.Report(expression.Syntax.Span, message, fix, related);
        return new(expression.Syntax, expression);
    }

    // Wraps an expression in the library routine that converts it, if one is visible.
    private SuggestedFix? ConversionOf(BoundExpression expression, TypeSymbol type)
    {
        bool Converts(RoutineSymbol routine) =>
            routine.Builtin.IsConversion() && routine.ResultType == type && routine.Parameters[0].Type == expression.Type;

        var conversion = _frontEnd.Library.FirstOrDefault(Converts);
        var span = expression.Syntax.Span;
        if (conversion is null || Names.Find(conversion.Name) != conversion || span.Length >= ConversionLengthLimit)
            return null;

        var call = $"{conversion}({Tree.Text.ToString(span)})";
        return new($"convert it with `{conversion}`: {Printable.Quote(call)}", new(span, call));
    }
}

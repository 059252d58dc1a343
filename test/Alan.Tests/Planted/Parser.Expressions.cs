using System.Runtime.CompilerServices;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

// Conditions and expressions, from the loosest operator to the tightest.
internal sealed partial class Parser
{
    private static readonly Dictionary<string, Operator> Relations = new()
    {
        ["=="] = Operator.Equal,
        ["!="] = Operator.NotEqual,
        ["<"] = Operator.Less,
        [">"] = Operator.Greater,
        ["<="] = Operator.LessOrEqual,
        [">="] = Operator.GreaterOrEqual,
    };

    private static readonly Dictionary<string, Operator> Operations = new()
    {
        ["+"] = Operator.Add,
        ["-"] = Operator.Subtract,
        ["*"] = Operator.Multiply,
        ["/"] = Operator.Divide,
        ["%"] = Operator.Remainder,
    };

    private Expression ParseEnclosedCondition()
    {
        Expect("(");
        var condition = ParseCondition();
        Expect(")");
        return condition;
    }

    private Expression ParseCondition()
    {
        var left = ParseConjunct();
        while (TryTake("|"))
            left = new Logical(Operator.Or, left, ParseConjunct());

        return left;
    }

    private Expression ParseConjunct()
    {
        var left = ParseTest();
        while (At("&") || (At("|") && _bug == Bug.ParserAndBindsLikeOr))
        {
            var connective = Take(TokenKind.Fixed).Text == "&" ? Operator.And : Operator.Or;
            left = new Logical(connective, left, ParseTest());
        }

        return left;
    }

    private Expression ParseTest()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (TryTake("true"))
            return new Truth(true);
        if (TryTake("false"))
            return new Truth(false);
        if (TryTake("!"))
            return ParseNegation();
        if (OpensCondition())
            return ParseEnclosedCondition();

        var left = ParseExpression();
        if (Relations.TryGetValue(Current.Spelling, out var relation))
        {
            _position++;
            return new Comparison(relation, left, ParseExpression());
        }

        Require(_bug == Bug.ParserNumberAsCondition, "a number is not a condition");
        return new Comparison(Operator.NotEqual, left, new Constant(0) { Type = DataType.Int });
    }

    private Negation ParseNegation()
    {
        if (compiler.Takes(Liberty.RefusesBareNegatedComparison))
            Require(At("true") || At("false") || At("!") || OpensCondition(), "negated number");

        return new Negation(_bug == Bug.ParserNotBindsLoosely ? ParseCondition() : ParseTest());
    }

    // Only the token after the matching parenthesis tells a condition from an expression.
    private bool OpensCondition()
    {
        if (!At("("))
            return false;

        var depth = 1;
        var index = _position + 1;
        for (; depth > 0 && tokens[index].Kind != TokenKind.End; index++)
        {
            if (tokens[index].Spelling == "(")
                depth++;
            else if (tokens[index].Spelling == ")")
                depth--;
        }

        return tokens[index].Spelling is ")" or "&" or "|";
    }

    private Expression ParseExpression()
    {
        var left = ParseTerm();
        while (At("+") || At("-") || At("%"))
        {
            var operation = Operations[Take(TokenKind.Fixed).Text];
            var right = _bug == Bug.ParserSumGroupsRight ? ParseExpression() : ParseTerm();
            left = new Arithmetic(operation, left, right);
        }

        return left;
    }

    private Expression ParseTerm()
    {
        var left = ParseFactor();
        while (At("*") || At("/") || (At("%") && _bug != Bug.ParserRemainderBindsLikeSum))
        {
            var operation = Operations[Take(TokenKind.Fixed).Text];
            var right = _bug == Bug.ParserProductGroupsRight ? ParseTerm() : ParseFactor();
            left = new Arithmetic(operation, left, right);
        }

        return left;
    }

    private Expression ParseFactor()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Current.Kind == TokenKind.Number)
            return ParseNumber();
        if (Current.Kind == TokenKind.Character)
            return new Constant(Take(TokenKind.Character).Value) { Type = DataType.Byte };
        if (At("+") || At("-"))
            return ParseSigned();
        if (!TryTake("("))
            return ParseLValueOrCall();

        var inner = ParseExpression();
        Expect(")");
        inner.IsParenthesized = true;
        return inner;
    }

    private Constant ParseNumber()
    {
        var value = Take(TokenKind.Number).Value;
        Require(value <= int.MaxValue || compiler.Takes(Liberty.AcceptsLargeConstants | Liberty.Int64), "too large");
        return new Constant(value) { Type = DataType.Int };
    }

    private Expression ParseSigned()
    {
        var isMinus = Take(TokenKind.Fixed).Text == "-";
        Require(isMinus || _bug != Bug.ParserNoUnaryPlus, "unary plus");
        if (_bug == Bug.ParserDoubleSignRefused)
            Require(!At("+") && !At("-"), "two signs");

        var isSmallest = isMinus && Current.Value == -(long)int.MinValue;
        if (isSmallest && !compiler.Takes(Liberty.RefusesSmallestInt))
            return new Constant(-Take(TokenKind.Number).Value) { Type = DataType.Int };

        return new Signed(isMinus, _bug == Bug.ParserSignBindsLoosely ? ParseExpression() : ParseFactor());
    }

    private Expression ParseLValueOrCall()
    {
        if (Current.Kind == TokenKind.Text)
        {
            var literal = new Literal(Take(TokenKind.Text).Text);
            return compiler.Takes(Liberty.AcceptsIndexedLiteral) ? ParseIndex(literal) : literal;
        }

        var name = Take(TokenKind.Name).Text;
        if (At("("))
            return new Call(name, ParseList(ParseExpression, _bug == Bug.ParserTrailingCommaAccepted));

        return ParseIndex(new NameUse(name));
    }

    private Expression ParseIndex(Expression array)
    {
        if (!TryTake("["))
            return array;

        var index = ParseExpression();
        Expect("]");
        return new Element(array, index);
    }
}

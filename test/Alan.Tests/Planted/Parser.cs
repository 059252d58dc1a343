using System.Runtime.CompilerServices;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

/// <summary>Parses declarations and statements by recursive descent.</summary>
internal sealed partial class Parser(StudentCompiler compiler, List<Token> tokens)
{
    private readonly Bug _bug = compiler.Bug;
    private int _position;

    private Token Current => tokens[_position];

    public Function ParseProgram()
    {
        var main = ParseFunction(Take(TokenKind.Name).Text);
        Require(Current.Kind == TokenKind.End || _bug == Bug.ParserTrailingTextIgnored, "text after the program");
        return main;
    }

    private bool At(string spelling) => Current.Spelling == spelling;

    private bool TryTake(string spelling)
    {
        if (!At(spelling))
            return false;

        _position++;
        return true;
    }

    private void Expect(string spelling) => Require(TryTake(spelling), "syntax error");

    private Token Take(TokenKind kind)
    {
        Require(Current.Kind == kind, "syntax error");
        return tokens[_position++];
    }

    private Function ParseFunction(string name)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var parameters = ParseList(ParseParameter, allowsTrailingComma: false);
        Expect(":");
        var result = TryTake("proc") ? DataType.Proc : new DataType(ParseScalar());
        var function = new Function(name, result, parameters);
        while (!At("{"))
        {
            var localName = Take(TokenKind.Name).Text;
            if (_bug == Bug.ParserVariablesBeforeFunctions && function.Locals is [.., Function])
                Require(At("("), "variable after a function");

            function.Locals.Add(At("(") ? ParseFunction(localName) : ParseVariable(localName));
        }

        function.Body = ParseBlock();
        return function;
    }

    private List<T> ParseList<T>(Func<T> parseItem, bool allowsTrailingComma)
    {
        var items = new List<T>();
        Expect("(");
        if (!At(")"))
            items.Add(parseItem());

        while (TryTake(","))
        {
            if (allowsTrailingComma && At(")"))
                break;

            items.Add(parseItem());
        }

        Expect(")");
        return items;
    }

    private Variable ParseParameter()
    {
        var name = Take(TokenKind.Name).Text;
        Expect(":");
        var isReference = TryTake("reference");
        var scalar = ParseScalar();
        var isArray = TryTake("[");
        if (isArray && Current.Kind == TokenKind.Number && _bug == Bug.ParserSizedArrayParameter)
            _position++;
        if (isArray)
            Expect("]");

        return new Variable(name, new DataType(scalar, isArray)) { IsParameter = true, IsReference = isReference };
    }

    private Variable ParseVariable(string name)
    {
        Expect(":");
        var scalar = ParseScalar();
        var isArray = TryTake("[");
        var length = isArray ? Take(TokenKind.Number).Value : 1;
        if (isArray)
            Expect("]");

        Expect(";");
        return new Variable(name, new DataType(scalar, isArray)) { Length = length };
    }

    private Scalar ParseScalar()
    {
        if (TryTake("int"))
            return Scalar.Int;

        Expect("byte");
        return Scalar.Byte;
    }

    private Block ParseBlock()
    {
        Expect("{");
        Require(!At("}") || _bug != Bug.ParserEmptyBlockRefused, "empty block");
        var statements = new List<Statement>();
        var isCut = false;
        while (!TryTake("}"))
        {
            isCut |= At(";") && _bug == Bug.ParserEmptyStatementEndsBlock;
            var statement = ParseStatement();
            if (!isCut)
                statements.Add(statement);
        }

        return new Block(statements);
    }

    private Statement ParseStatement(bool leavesElse = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (At("{"))
            return ParseBlock();
        if (TryTake(";"))
            return new Block([]);
        if (TryTake("if"))
            return ParseIf(leavesElse);
        if (TryTake("while"))
            return new WhileStatement(ParseEnclosedCondition(), ParseStatement());

        var statement = ParseSimpleStatement();
        Expect(";");
        return statement;
    }

    private IfStatement ParseIf(bool leavesElse)
    {
        var condition = ParseEnclosedCondition();
        var then = ParseStatement(leavesElse: _bug == Bug.ParserElseBindsToOuterIf);
        var otherwise = !leavesElse && TryTake("else") ? ParseStatement() : null;
        return new IfStatement(condition, then, otherwise);
    }

    private Statement ParseSimpleStatement()
    {
        if (TryTake("return"))
            return new ReturnStatement(At(";") ? null : ParseExpression());

        var target = ParseLValueOrCall();
        if (target is Call call)
            return new CallStatement(call);

        Expect("=");
        return new Assignment(target, ParseExpression());
    }
}

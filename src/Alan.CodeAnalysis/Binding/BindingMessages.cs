using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using static Alan.CodeAnalysis.Diagnostics.Message;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Codes from 301 are about names, from 401 about types and calls, and from 501 about the flow of control.</summary>
internal static class BindingMessages
{
    public static Message Undeclared(string name) => Error(301, $"{Quote(name)} is not declared");

    public static Message DeclaredLater(string name, string advice = "declare it further up") =>
        Error(302, $"{Quote(name)} is used before its declaration; {advice}");

    public static Message Redeclared(string name) => Error(303, $"{Quote(name)} is already declared in this scope");

    public static Message WrongKind(Symbol symbol, string expected) =>
        Error(304, $"{Quote(symbol.Name)} is a {symbol.Noun}, not {expected}");

    public static Message MainHasParameters() =>
        Error(305, "the main routine cannot have parameters, since nothing could supply them");

    public static Message NotInLoop(string keyword) => Error(306, $"`{keyword}` must be inside a loop of the same routine");

    public static Message TypeMismatch(string what, string expected, string found) =>
        Error(401, $"{what} must be {expected}, but this is {found}");

    public static Message BadOperands(string op, string left, string right) =>
        Error(402, $"`{op}` needs two operands of one type, but these are {left} and {right}");

    public static Message BadOperand(string op, string type) => Error(403, $"`{op}` cannot be applied to {type}");

    public static Message NotAnArray(string type) => Error(404, $"only an array can be indexed, but this is {type}");

    public static Message NotAPlace(string what) =>
        Error(405, $"{what} must be a variable or an array element, not a computed value");

    public static Message ArrayAssignment() => Error(406, "an array cannot be assigned as a whole; assign its elements");

    public static Message ArgumentCount(RoutineSymbol routine, int given)
    {
        var needed = routine.Parameters.Length == 1 ? "1 argument" : $"{routine.Parameters.Length} arguments";
        return Error(407, $"{Quote(routine.Name)} takes {needed}, but is given {given}");
    }

    public static Message DiscardedResult(RoutineSymbol routine) =>
        Error(408, $"{Quote(routine.Name)} returns a value, so it can be called only in an expression");

    public static Message NoResult(RoutineSymbol routine) =>
        Error(409, $"{Quote(routine.Name)} returns no value, so it can be called only as a statement");

    public static Message ReturnNeedsValue(RoutineSymbol routine, string type) =>
        Error(410, $"{Quote(routine.Name)} must return {type}");

    public static Message ReturnHasValue(RoutineSymbol routine) =>
        Error(411, $"{Quote(routine.Name)} is not a function, so it cannot return a value");

    public static Message NumberTooLarge(long limit) => Error(412, $"this number is above the limit of {limit}");

    public static Message BadLength(long limit) => Error(413, $"the length of an array must be from 1 to {limit}");

    public static Message VariablesTooLarge() => Error(414, "the variables of the main routine take more than the limit of 1 GiB");

    public static Message NotWritable(VariableSymbol variable, string what) =>
        Error(415, $"{Quote(variable.Name)} is {what}, so it cannot be changed");

    public static Message MissingReturn(RoutineSymbol routine) =>
        Warning(501, $"{Quote(routine.Name)} can reach its end without returning a value, which is a run-time error");

    public static Message Unreachable() => Warning(502, "this code can never run");

    public static Message Unused(VariableSymbol variable) =>
        Warning(503, $"the {variable.Noun} {Quote(variable.Name)} is never used");

    public static Message ReadBeforeSet(VariableSymbol variable) =>
        Warning(504, $"{Quote(variable.Name)} may be read before it is set, and is then zero");

    public static Message CodeInComment(string explanation) => Warning(506, explanation);
}

using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using static Alan.CodeAnalysis.Diagnostics.Message;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

/// <summary>The diagnostics that only SimpLanPlus has.</summary>
internal static class SimpLanPlusMessages
{
    public static Message NoSuchOperator(string what, string instead) => Error(230, $"there is no {what}; write `{instead}`");

    public static Message EarlierEdition() =>
        Error(231, "this file is in an earlier edition of SimpLanPlus, with braces around the program; "
            + "the edition of 2022/23 has none, and in place of `print` and `return` a body ends in an expression");

    public static Message VoidVariable() => Error(426, "only a function can be `void`");

    public static Message NoFinalExpression(RoutineSymbol function) =>
        Error(427, $"the body of {Quote(function.Name)} must end in an expression of type `{function.ResultType}`, with no `;` after it");

    public static Message NotInitialized(VariableSymbol variable, RoutineSymbol? callee)
    {
        var reader = callee is null ? "this reads" : $"this call of {Quote(callee.Name)} may read";
        return Error(505, $"{reader} {Quote(variable.Name)}, which may not have been assigned");
    }
}

using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Diagnostics.Message;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Languages.Cimple;

/// <summary>The diagnostics that only Cimple has.</summary>
internal static class CimpleMessages
{
    public static Message MissingSemicolon(LinePosition place, string reason) =>
        Error(220, $"a `;` is missing at {Describe(place)}: {reason}") with { FixIsGuess = true };

    public static Message SpareSemicolon(LinePosition place, string keyword) =>
        Error(221, $"the `;` at {Describe(place)} is one too many: it ends the statement that this `{keyword}` continues");

    public static Message MisplacedSign() => Error(222, "a sign can only begin an expression; put this operand in parentheses");

    public static Message DefaultInIncase() => Error(223, "`incase` has no `default`");

    public static Message ConditionInParentheses() => Error(423, "conditions are grouped with `[ ]`; `( )` is for expressions");

    public static Message WrongMode(RoutineSymbol routine, ParameterSymbol parameter, string mode) =>
        Error(424, $"the argument for {Quote(parameter.Name)} of {Quote(routine.Name)} must be marked `{mode}`");

    public static Message NoReturn(RoutineSymbol routine) =>
        Error(425, $"the function {Quote(routine.Name)} has no `return` in its own body");

    private static string Describe(LinePosition place) => $"line {place.Line + 1}, column {place.Column + 1}";
}

using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using static Alan.CodeAnalysis.Diagnostics.Message;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Languages.Dana;

/// <summary>The diagnostics that only Dana has.</summary>
internal static class DanaMessages
{
    public static Message Offside(GuideDescription guide, string expected) =>
        Error(210, $"this line ends the block of the `{guide.Keyword}` on line {guide.Line}, "
            + $"as it does not start to the right of that keyword's column, {guide.Column}; but {expected} must come first");

    public static Message NotLeading(string keyword) =>
        Error(211, $"`{keyword}` must start a line to end the block before it, or that block must be written with `begin` and `end`");

    public static Message Stray(string keyword, GuideDescription guide) => Error(212, (keyword, guide.Keyword) switch
    {
        ("else" or "elif", "if" or "elif") =>
            $"this `{keyword}` is still inside the block of the `{guide.Keyword}` on line {guide.Line}, "
            + $"as it starts to the right of that keyword's column, {guide.Column}",
        ("end", _) => $"this `end` is inside the block of the `{guide.Keyword}` on line {guide.Line}, which has no `begin`",
        _ => $"this `{keyword}` does not directly follow the block of an `if`",
    });

    public static Message ProgramEnded(GuideDescription guide) =>
        Error(213, $"this line ends the whole program, as it does not start to the right of column {guide.Column}, "
            + $"that of the `def` on line {guide.Line}; nothing may follow the program");

    public static Message DependsOnTabs() =>
        Warning(214, "which block this line is in depends on the width of a tab; it is 8 here, so indent with spaces alone or tabs alone");

    public static Message CallWithParentheses() =>
        Error(215, "a procedure is called without parentheses, as `name` or `name: arguments`");

    public static Message MissingColon(RoutineSymbol routine) =>
        Error(216, $"a `:` must stand between {Quote(routine.Name)} and its arguments");

    public static Message BodyTooDeep(string routine, string inner) =>
        Error(217, $"{Quote(routine)} has no statements of its own, as all are indented into {Quote(inner)}; "
            + "its own must start in the column of that inner `def`");

    public static Message NeverDefined(RoutineSymbol routine) =>
        Error(310, $"{Quote(routine.Name)} is declared with `decl`, but no `def` follows in the same routine");

    public static Message HeadersDiffer(RoutineSymbol routine) =>
        Error(311, $"the result type, parameter types and passing modes of {Quote(routine.Name)} must be those of its `decl`");

    public static Message NoSuchLoop(string name) => Error(312, $"no loop named {Quote(name)} is around this statement");

    public static Message MainHasResult() => Error(313, "the program is a procedure, and cannot have a result type");

    public static Message MisplacedArray(string rule) => Error(421, rule);

    public static Message ByteCondition() => Error(422, "in strict mode a `byte` cannot stand as a condition; compare it");
}

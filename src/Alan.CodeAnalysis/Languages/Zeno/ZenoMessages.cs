using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using static Alan.CodeAnalysis.Diagnostics.Message;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>The diagnostics that only Zeno has.</summary>
internal static class ZenoMessages
{
    public static Message MisplacedNot() =>
        Error(240, "`not` binds more loosely than this place allows; put it in parentheses with its operand");

    public static Message SecondProgram() => Error(320, "a file has at most one `program`");

    public static Message LabelNotPlaced(LabelSymbol label) =>
        Error(321, $"the label {Quote(label.Name)} must be placed on a statement directly in the block that declares it");

    public static Message LabelPlacedAgain(LabelSymbol label) =>
        Error(322, $"the label {Quote(label.Name)} is placed more than once");

    public static Message JumpOutOfRoutine(LabelSymbol label) =>
        Error(323, $"`goto` cannot leave its routine, and {Quote(label.Name)} belongs to another");

    public static Message TooManyCells() => Error(430, "an array may have at most 16777216 cells in all");

    public static Message CanFinish(RoutineSymbol function) =>
        Error(431, $"the function {Quote(function.Name)} can reach its end without a `return`; a loop never counts as one");

    public static Message EmptyRange(bool isDecreasing) => Warning(507, isDecreasing
        ? "this loop has no rounds: with `decreasing`, the first bound is the greater"
        : "this loop has no rounds, as its first bound is above its last; to count down, write `for decreasing`");

    public static Message PointerEscapes(bool isStrict) =>
        new(510, isStrict ? Severity.Error : Severity.Warning, "this pointer may outlive the variable that it points to");
}

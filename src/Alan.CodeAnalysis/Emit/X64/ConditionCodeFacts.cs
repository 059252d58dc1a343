using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using static Alan.CodeAnalysis.Emit.X64.ConditionCode;

namespace Alan.CodeAnalysis.Emit.X64;

internal static class ConditionCodeFacts
{
    /// <summary>The code for a condition on two integers, or on the same two in the other order.</summary>
    public static ConditionCode CodeOf(Condition condition, bool isSwapped) => condition switch
    {
        Condition.Eq => Equal,
        Condition.Ne => NotEqual,
        Condition.Lt => isSwapped ? Greater : Less,
        Condition.Le => isSwapped ? GreaterOrEqual : LessOrEqual,
        Condition.Gt => isSwapped ? Less : Greater,
        Condition.Ge => isSwapped ? LessOrEqual : GreaterOrEqual,
        Condition.Below => isSwapped ? Above : Below,
        _ => throw Unhandled.Member(condition),
    };

    /// <summary>The processor numbers the codes in opposite pairs.</summary>
    public static ConditionCode Negated(this ConditionCode code) => (ConditionCode)((int)code ^ 1);

    public static ReadOnlySpan<byte> Suffix(this ConditionCode code) => code switch
    {
        None => ""u8,
        Below => "b"u8,
        AboveOrEqual => "ae"u8,
        Equal => "e"u8,
        NotEqual => "ne"u8,
        BelowOrEqual => "be"u8,
        Above => "a"u8,
        Less => "l"u8,
        GreaterOrEqual => "ge"u8,
        LessOrEqual => "le"u8,
        Greater => "g"u8,
        _ => throw Unhandled.Member(code),
    };
}

using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>Other ways to put a comparison of signed integers.</summary>
internal static class ConditionFacts
{
    /// <summary>What holds where it does not.</summary>
    public static Condition Negated(this Condition condition) => condition switch
    {
        Condition.Eq => Condition.Ne,
        Condition.Ne => Condition.Eq,
        Condition.Lt => Condition.Ge,
        Condition.Le => Condition.Gt,
        Condition.Gt => Condition.Le,
        Condition.Ge => Condition.Lt,
        _ => throw Unhandled.Member(condition),
    };

    /// <summary>What holds with the operands swapped.</summary>
    public static Condition Mirrored(this Condition condition) => condition switch
    {
        Condition.Eq or Condition.Ne => condition,
        Condition.Lt => Condition.Gt,
        Condition.Le => Condition.Ge,
        Condition.Gt => Condition.Lt,
        Condition.Ge => Condition.Le,
        _ => throw Unhandled.Member(condition),
    };
}

using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>Which codes each phase has, and the order in which phases run.</summary>
internal static class PhaseFacts
{
    private static readonly ImmutableArray<Phase> InOrder =
        [Phase.File, Phase.Lexing, Phase.Parsing, Phase.Binding, Phase.FlowAnalysis, Phase.Assembly];

    public static Phase OfCode(int number) => (number / 100) switch
    {
        0 => Phase.File,
        1 => Phase.Lexing,
        2 => Phase.Parsing,
        3 or 4 => Phase.Binding,
        5 => Phase.FlowAnalysis,
        6 => Phase.Assembly,
        _ => throw new ArgumentOutOfRangeException(nameof(number), number, "No phase has this code."),
    };

    /// <summary>How many phases run before it.</summary>
    public static int Rank(this Phase phase) => InOrder.IndexOf(phase);
}

using Alan.CodeAnalysis;

namespace Alan.Fuzzing;

/// <summary>
/// What a language's own course defines, on the points where the five differ. The rest is this project's ruling, and no
/// other compiler is held to it.
/// </summary>
internal sealed record Course
{
    private static readonly Dictionary<Language, Course> All = new()
    {
        [Language.Alan] = new() { LibraryMayBeHidden = true, AllowsCarriageReturns = true },
        [Language.Dana] = new(),
        [Language.Cimple] = new() { LargestInt = int.MaxValue, CallsEnclosing = false, CallsOuter = false },
        [Language.SimpLanPlus] = new()
        {
            LargestInt = int.MaxValue,
            ShortCircuits = false,
            CallsEnclosing = false,
            RoutinesMayHide = false,
            DeepestRecursion = 12,
        },
        [Language.Zeno] = new() { HasBlockScopes = true },
    };

    /// <summary>Every int within plus or minus this is surely held.</summary>
    public int LargestInt { get; private init; } = short.MaxValue;

    public bool HasWideInts => LargestInt > short.MaxValue;

    /// <summary>Whether a condition surely skips its right operand once the left one decides.</summary>
    public bool ShortCircuits { get; private init; } = true;

    /// <summary>Whether a routine may call one that encloses it.</summary>
    public bool CallsEnclosing { get; private init; } = true;

    /// <summary>Whether a routine may call the siblings of those that enclose it.</summary>
    public bool CallsOuter { get; private init; } = true;

    /// <summary>Whether a routine's name may hide an outer name.</summary>
    public bool RoutinesMayHide { get; private init; } = true;

    public bool LibraryMayBeHidden { get; private init; }

    public bool HasBlockScopes { get; private init; }

    public bool AllowsCarriageReturns { get; private init; }

    /// <summary>How deep a small routine can recurse on the course's machine.</summary>
    public int DeepestRecursion { get; private init; } = 100;

    public static Course Of(Language language) => All[language];
}

namespace Alan.Fuzzing.Generation;

/// <summary>What a language has that the generator can use, beyond ints, choices and nested recursive routines.</summary>
[Flags]
internal enum Features
{
    None = 0,
    Loops = 1 << 0,
    LoopJumps = 1 << 1,
    Returns = 1 << 2,
    References = 1 << 3,
    Remainder = 1 << 4,
    InputAndOutput = 1 << 5,
    Arrays = 1 << 6,
    Matrices = 1 << 7,

    /// <summary>Bytes with arithmetic, open arrays, and the string library.</summary>
    Bytes = 1 << 8,
    ByteLogic = 1 << 9,
    TruthValues = 1 << 10,
    IfExpressions = 1 << 11,
    Cases = 1 << 12,

    /// <summary>A routine can call one that is defined further down.</summary>
    ForwardCalls = 1 << 13,

    /// <summary>
    /// Reals, strings, pointers, array values, block scopes, <c>for</c>, <c>repeat</c>, <c>goto</c> and <c>try</c>.
    /// </summary>
    Rich = 1 << 14,

    /// <summary>Every variable must be assigned before it is read.</summary>
    NeedsInitialization = 1 << 15,
}

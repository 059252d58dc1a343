namespace Alan.Fuzzing.Generation;

/// <summary>What a language has, beyond ints, choices and nested recursive routines.</summary>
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

    /// <summary>The operators <c>!</c>, <c>&amp;</c> and <c>|</c> on bytes, of which <c>true</c> and <c>false</c> are two.</summary>
    ByteLogic = 1 << 9,
    TruthValues = 1 << 10,
    IfExpressions = 1 << 11,
    Cases = 1 << 12,

    /// <summary>A routine can call one that is defined further down.</summary>
    ForwardCalls = 1 << 13,

    /// <summary>
    /// Reals, strings, pointers, array values, constants, block scopes, <c>for</c>, <c>repeat</c>, <c>goto</c> and <c>try</c>.
    /// </summary>
    Rich = 1 << 14,

    /// <summary>Every variable must be assigned before it is read.</summary>
    NeedsInitialization = 1 << 15,
    UnaryPlus = 1 << 16,
    Underscores = 1 << 17,

    /// <summary>A variable can be declared below a routine.</summary>
    LateVariables = 1 << 18,

    /// <summary>Braces alone make a statement.</summary>
    Blocks = 1 << 19,

    /// <summary>A line can be broken anywhere.</summary>
    FreeLayout = 1 << 20,
    CallableMain = 1 << 21,

    /// <summary>A name may have any length.</summary>
    LongNames = 1 << 22,
}

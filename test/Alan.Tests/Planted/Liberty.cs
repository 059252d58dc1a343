namespace Alan.Tests.Planted;

/// <summary>The ways in which a correct compiler may differ from the rulings.</summary>
[Flags]
internal enum Liberty : long
{
    None = 0,

    /// <summary>An int has 16 bits.</summary>
    Int16 = 1L << 0,

    /// <summary>An int has 64 bits; Int16 wins if both are set.</summary>
    Int64 = 1L << 1,

    /// <summary>An int that overflows stops the program.</summary>
    OverflowTraps = 1L << 2,

    /// <summary>A byte result keeps its high bits until it is stored, passed or returned.</summary>
    BytesDoNotWrap = 1L << 3,

    /// <summary>Division rounds down, and a remainder has the sign of the divisor.</summary>
    FloorDivision = 1L << 4,

    /// <summary>Division by zero goes unnoticed.</summary>
    DivisionByZeroGivesZero = 1L << 5,

    /// <summary>Variables do not start at zero.</summary>
    GarbageInFreshVariables = 1L << 6,

    /// <summary>The right operand is evaluated first.</summary>
    OperandsRightToLeft = 1L << 7,

    /// <summary>The last argument is evaluated first.</summary>
    ArgumentsRightToLeft = 1L << 8,

    /// <summary>An l-value is read only after the other operand, or the other arguments.</summary>
    VariableOperandReadLate = 1L << 9,

    /// <summary>An assignment evaluates its value before it locates its target.</summary>
    ValueBeforeTarget = 1L << 10,

    /// <summary>Writing to a literal stops the program.</summary>
    ReadOnlyLiterals = 1L << 11,

    /// <summary>Equal literals are one array.</summary>
    SharedLiterals = 1L << 12,

    /// <summary>A literal is copied each time it is evaluated.</summary>
    FreshLiterals = 1L << 13,

    /// <summary>Outside an array, a read gives garbage and a write is lost.</summary>
    NoIndexChecks = 1L << 14,

    /// <summary>Reaching the end of a function returns garbage.</summary>
    MissingResultIsGarbage = 1L << 15,

    /// <summary>strcmp gives the difference of the first unequal bytes.</summary>
    StrcmpGivesDifference = 1L << 16,

    /// <summary>strcmp takes bytes as signed.</summary>
    StrcmpComparesSigned = 1L << 17,

    /// <summary>readInteger stops right after the digits.</summary>
    ReadIntegerLeavesLineEnd = 1L << 18,

    /// <summary>readInteger discards the rest of its line.</summary>
    ReadIntegerReadsWholeLine = 1L << 19,

    /// <summary>readChar never gives a line end.</summary>
    ReadCharSkipsLineEnds = 1L << 20,

    /// <summary>readByte reads one byte, not a number.</summary>
    ReadByteReadsRawByte = 1L << 21,

    /// <summary>A count above the length of the array stops the program.</summary>
    ReadStringChecksLength = 1L << 22,

    /// <summary>At the end of the input, numbers are -1 and bytes 255.</summary>
    EndOfInputIsMinusOne = 1L << 23,

    /// <summary>Both quotes must be escaped in both kinds of literal.</summary>
    RefusesUnescapedOtherQuote = 1L << 24,

    /// <summary>A literal or a comment may not hold a raw byte above 127.</summary>
    RefusesHighBytes = 1L << 25,

    /// <summary>A literal may not hold a raw tab.</summary>
    RefusesTabInLiteral = 1L << 26,

    /// <summary>2147483648 is too large even after a minus.</summary>
    RefusesSmallestInt = 1L << 27,

    /// <summary>A negated comparison needs parentheses.</summary>
    RefusesBareNegatedComparison = 1L << 28,

    /// <summary>Every path through a function must return.</summary>
    RefusesPathWithoutReturn = 1L << 29,

    /// <summary>The main function must be a procedure.</summary>
    RefusesMainWithResult = 1L << 30,

    /// <summary>Nothing in a function may take its name.</summary>
    RefusesLocalNamedLikeFunction = 1L << 31,

    /// <summary>A scope may not declare a name whose outer meaning it has used.</summary>
    RefusesUseBeforeHiding = 1L << 32,

    /// <summary>A constant that is too large wraps.</summary>
    AcceptsLargeConstants = 1L << 33,

    /// <summary>A string literal may be indexed.</summary>
    AcceptsIndexedLiteral = 1L << 34,

    /// <summary>A reference argument may stand in parentheses.</summary>
    AcceptsParenthesizedReference = 1L << 35,

    /// <summary>The main function may have parameters.</summary>
    AcceptsMainWithParameters = 1L << 36,

    /// <summary>A name is visible in the whole of its scope.</summary>
    LaterNamesVisible = 1L << 37,
}

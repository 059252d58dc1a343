namespace Alan.Tests.Planted;

/// <summary>A mistake against what the course defines. A compiler has at most one.</summary>
internal enum Bug
{
    None,

    /// <summary>A block comment ends at the first closing mark.</summary>
    LexerCommentsDoNotNest,

    /// <summary>The end of the file closes a block comment.</summary>
    LexerUnclosedCommentAccepted,

    /// <summary>A line comment must end in a line feed, so the last line cannot hold one.</summary>
    LexerLineCommentNeedsLineFeed,

    /// <summary>A star in a comment swallows the next byte, so two stars and a parenthesis do not close it.</summary>
    LexerCommentMissesStarRun,

    /// <summary>Two dashes hide the rest of the line even inside a block comment.</summary>
    LexerLineCommentInBlockComment,

    /// <summary>Constants go through strtol with base 0.</summary>
    LexerLeadingZeroIsOctal,

    /// <summary>A hexadecimal escape may not use capitals.</summary>
    LexerHexEscapeLowerCaseOnly,

    /// <summary>The hexadecimal digits a to f count as 0 to 5.</summary>
    LexerHexLettersLackTen,

    /// <summary>A hexadecimal escape takes every digit that follows, as in C.</summary>
    LexerHexEscapeIsGreedy,

    /// <summary>The pattern for characters lacks the hexadecimal escape.</summary>
    LexerNoHexEscapeInCharacter,

    /// <summary>An unknown escape stands for its letter.</summary>
    LexerUnknownEscapeAccepted,

    /// <summary>The escape for a carriage return gives a line feed.</summary>
    LexerReturnEscapeIsLineFeed,

    /// <summary>An escaped backslash in a string joins a following n or t.</summary>
    LexerEscapesDecodedTwice,

    /// <summary>A string ends at the first double quote, escaped or not.</summary>
    LexerStringEndsAtEscapedQuote,

    /// <summary>A string may hold a raw line feed.</summary>
    LexerStringSpansLines,

    /// <summary>The pattern for strings asks for at least one byte.</summary>
    LexerEmptyStringRefused,

    /// <summary>A character constant may hold several bytes.</summary>
    LexerLongCharacterAccepted,

    /// <summary>A name may start with an underscore, as in C.</summary>
    LexerNameStartsWithUnderscore,

    /// <summary>Keywords are matched in either case.</summary>
    LexerKeywordsIgnoreCase,

    /// <summary>Only the first 31 bytes of a name are kept.</summary>
    LexerLongNamesTruncated,

    /// <summary>A carriage return is not white space.</summary>
    LexerCarriageReturnRefused,

    /// <summary>A minus directly before a digit is part of the constant.</summary>
    LexerSignJoinsNumber,

    /// <summary>A byte that starts no token is dropped.</summary>
    LexerSkipsIllegalCharacters,

    /// <summary>Addition and subtraction group to the right.</summary>
    ParserSumGroupsRight,

    /// <summary>Multiplication, division and remainder group to the right.</summary>
    ParserProductGroupsRight,

    /// <summary>Remainder has the precedence of addition.</summary>
    ParserRemainderBindsLikeSum,

    /// <summary>The two logical operators share one precedence.</summary>
    ParserAndBindsLikeOr,

    /// <summary>A negation covers the whole condition after it.</summary>
    ParserNotBindsLoosely,

    /// <summary>A sign covers the whole sum after it.</summary>
    ParserSignBindsLoosely,

    /// <summary>The rule for unary plus is missing.</summary>
    ParserNoUnaryPlus,

    /// <summary>A sign may not follow a sign.</summary>
    ParserDoubleSignRefused,

    /// <summary>An else skips an if that is directly the branch of another.</summary>
    ParserElseBindsToOuterIf,

    /// <summary>A block needs at least one statement.</summary>
    ParserEmptyBlockRefused,

    /// <summary>An empty statement is a null that cuts the list of statements short.</summary>
    ParserEmptyStatementEndsBlock,

    /// <summary>A list of arguments may end in a comma.</summary>
    ParserTrailingCommaAccepted,

    /// <summary>Parsing stops after the main function.</summary>
    ParserTrailingTextIgnored,

    /// <summary>No variable may be declared after a nested function.</summary>
    ParserVariablesBeforeFunctions,

    /// <summary>An expression alone is a condition, as in C.</summary>
    ParserNumberAsCondition,

    /// <summary>An array parameter may state a length.</summary>
    ParserSizedArrayParameter,

    /// <summary>A variable may be declared twice.</summary>
    ScopeDuplicateVariable,

    /// <summary>Two parameters may share a name.</summary>
    ScopeDuplicateParameter,

    /// <summary>A function may be declared twice.</summary>
    ScopeDuplicateFunction,

    /// <summary>Parameters have a scope of their own, so a local may repeat one.</summary>
    ScopeLocalRepeatsParameter,

    /// <summary>The check for duplicates keeps functions and variables apart.</summary>
    ScopeFunctionRepeatsVariable,

    /// <summary>The check for duplicate variables searches the outer functions too.</summary>
    ScopeHidingRefused,

    /// <summary>The names of a closed scope can still be found.</summary>
    ScopeNamesLeak,

    /// <summary>Among the variables of enclosing functions, the outermost is found first.</summary>
    ScopeOuterVariableWins,

    /// <summary>The symbol table folds case.</summary>
    ScopeNamesIgnoreCase,

    /// <summary>The library lives in the scope of the main function.</summary>
    ScopeLibraryCannotBeHidden,

    /// <summary>A call looks in the library first.</summary>
    ScopeLibraryWins,

    /// <summary>Labels are plain names, so functions of one name in different scopes collide.</summary>
    ScopeFunctionsShareLabel,

    /// <summary>The main function is never entered in the symbol table.</summary>
    ScopeMainNotVisible,

    /// <summary>A nested function named like a routine of the C run time does not link.</summary>
    ScopeNameClashesWithC,

    /// <summary>Assigning to an unknown name declares an int.</summary>
    ScopeAssignmentDeclares,

    /// <summary>Arithmetic may mix int and byte.</summary>
    TypeMixedArithmetic,

    /// <summary>A comparison may mix int and byte.</summary>
    TypeMixedComparison,

    /// <summary>A byte may be assigned to an int.</summary>
    TypeByteAssignedToInt,

    /// <summary>An integer constant may be assigned to a byte.</summary>
    TypeConstantAssignedToByte,

    /// <summary>An assignment asks only for equal types, so arrays pass.</summary>
    TypeArrayAssignment,

    /// <summary>A comparison asks only for equal types, so arrays pass.</summary>
    TypeArrayComparison,

    /// <summary>Two calls of procedures pass as operands of equal type.</summary>
    TypeProcOperands,

    /// <summary>An index may be a byte.</summary>
    TypeByteIndex,

    /// <summary>A scalar may be indexed.</summary>
    TypeScalarIndexed,

    /// <summary>A byte may take a sign.</summary>
    TypeSignOnByte,

    /// <summary>Arithmetic on bytes gives an int.</summary>
    TypeByteArithmeticIsInt,

    /// <summary>Remainder takes only ints.</summary>
    TypeByteRemainderRefused,

    /// <summary>A returned value may be of either scalar type.</summary>
    TypeResultUnchecked,

    /// <summary>A procedure may return a value.</summary>
    TypeProcReturnsValue,

    /// <summary>A function may return nothing.</summary>
    TypeBareReturnInFunction,

    /// <summary>The expected result type is a global that nested functions overwrite.</summary>
    TypeResultOfLastHeader,

    /// <summary>An array may have length 0.</summary>
    TypeZeroLengthArray,

    /// <summary>Statements after a return are dropped before they are checked.</summary>
    TypeUnreachableUnchecked,

    /// <summary>Types are not compared on the right of a logical operator.</summary>
    TypeRightConditionUnchecked,

    /// <summary>The bare name of a function passes as a value of its result type.</summary>
    TypeFunctionAsValue,

    /// <summary>Arguments beyond the parameters are ignored.</summary>
    CallExtraArguments,

    /// <summary>A call with no arguments is not compared with the parameters.</summary>
    CallEmptyArgumentsUnchecked,

    /// <summary>Only the first argument has its type checked.</summary>
    CallOnlyFirstArgumentChecked,

    /// <summary>Any array matches any array parameter.</summary>
    CallElementTypeUnchecked,

    /// <summary>A reference argument need not be an l-value.</summary>
    CallReferenceToValue,

    /// <summary>An array parameter need not be a reference.</summary>
    CallArrayByValue,

    /// <summary>An element does not count as an l-value in a call.</summary>
    CallElementAsReferenceRefused,

    /// <summary>A scalar reference is copied in and copied out.</summary>
    CallReferenceCopiedBack,

    /// <summary>An element passed by reference is loaded into a temporary first.</summary>
    CallElementPassedByCopy,

    /// <summary>A scalar reference that is passed on by reference is copied.</summary>
    CallForwardedReferenceCopied,

    /// <summary>A reference parameter that is passed on by value stays a reference.</summary>
    CallValueParameterAliases,

    /// <summary>The static link is always the frame of the caller.</summary>
    CallStaticLinkIsCaller,

    /// <summary>Finding the static link follows at most two links.</summary>
    CallOutwardLinkTooShort,

    /// <summary>Outer variables are found in a display that a return does not restore.</summary>
    CallDisplayNotRestored,

    /// <summary>Each function has one argument buffer, which a nested call of it overwrites.</summary>
    CallArgumentsInSharedBuffer,

    /// <summary>The values after the sixth argument are pushed in the wrong order.</summary>
    CallStackArgumentsReversed,

    /// <summary>A byte result is sign-extended in its register.</summary>
    CallByteResultSignExtended,

    /// <summary>A conjunction does not short-circuit.</summary>
    CodeAndEvaluatesBoth,

    /// <summary>A disjunction does not short-circuit.</summary>
    CodeOrEvaluatesBoth,

    /// <summary>Bytes are compared as signed numbers.</summary>
    CodeBytesCompareSigned,

    /// <summary>Bytes are divided as signed numbers.</summary>
    CodeBytesDivideSigned,

    /// <summary>Ints are compared as unsigned numbers.</summary>
    CodeIntsCompareUnsigned,

    /// <summary>The high half of the dividend is cleared instead of sign-extended.</summary>
    CodeDividendNotSignExtended,

    /// <summary>The negation of less is greater, and the reverse.</summary>
    CodeNegatedOrderLosesEquality,

    /// <summary>A negation is pushed into both sides without swapping the logical operator.</summary>
    CodeNegationKeepsConnective,

    /// <summary>A constant is moved to the right of a variable without mirroring the comparison.</summary>
    CodeConstantOnLeftNotMirrored,

    /// <summary>Constant folding computes a remainder as a quotient.</summary>
    CodeFoldedRemainderIsQuotient,

    /// <summary>A product with the constant 0 is folded even if the other side calls.</summary>
    CodeTimesZeroDropsCall,

    /// <summary>Scalar locals are globals that all activations share.</summary>
    CodeLocalsAreStatic,

    /// <summary>Local arrays are globals that all activations share.</summary>
    CodeLocalArraysAreStatic,

    /// <summary>A left operand waits in a global temporary that recursion overwrites.</summary>
    CodeTemporariesAreStatic,

    /// <summary>Reaching a variable follows at most two static links.</summary>
    CodeOuterVariableTooShort,

    /// <summary>Assigning to a reference parameter of an enclosing function misses its argument.</summary>
    CodeOuterReferenceNotWritten,

    /// <summary>A return without a value emits nothing.</summary>
    CodeBareReturnIgnored,

    /// <summary>A return inside a loop jumps to the end of the loop.</summary>
    CodeReturnInLoopOnlyBreaks,

    /// <summary>Code after a return follows a terminator, and the module is refused.</summary>
    CodeStatementAfterReturn,

    /// <summary>An if whose branches both return leaves an empty block, and the module is refused.</summary>
    CodeBothBranchesReturn,

    /// <summary>A loop runs its body once before the first test.</summary>
    CodeWhileTestsAtBottom,

    /// <summary>The exit label of a loop is a global, so leaving an inner loop leaves the outer one.</summary>
    CodeNestedLoopsShareExit,

    /// <summary>A branch that ends in an if lacks the jump over its else.</summary>
    CodeNestedIfFallsIntoElse,

    /// <summary>Storing to an element of a byte array also clears the next one.</summary>
    CodeByteStoreIsWide,

    /// <summary>The index of an assigned element is evaluated twice.</summary>
    CodeIndexEvaluatedTwice,

    /// <summary>The index into a byte array is loaded with the width of the element.</summary>
    CodeIndexTruncatedToByte,

    /// <summary>A literal is emitted as a C string, losing what follows a zero.</summary>
    CodeLiteralEndsAtZero,

    /// <summary>The digit loop writes nothing for 0.</summary>
    LibraryWriteIntegerOmitsZero,

    /// <summary>A negative number is written without its sign.</summary>
    LibraryWriteIntegerOmitsSign,

    /// <summary>writeByte takes its byte as signed.</summary>
    LibraryWriteByteSigned,

    /// <summary>writeString hands its text to printf as the format.</summary>
    LibraryWriteStringAsFormat,

    /// <summary>extend copies the top bit.</summary>
    LibraryExtendSigned,

    /// <summary>shrink clamps instead of taking the low bits.</summary>
    LibraryShrinkSaturates,

    /// <summary>shrink masks with 127.</summary>
    LibraryShrinkKeepsSevenBits,

    /// <summary>readInteger drops a minus.</summary>
    LibraryReadIntegerIgnoresSign,

    /// <summary>readString stores the line feed, as fgets does.</summary>
    LibraryReadStringKeepsLineFeed,

    /// <summary>readString leaves no room for the zero in its count.</summary>
    LibraryReadStringOneTooMany,

    /// <summary>readString reads one word, as scanf does.</summary>
    LibraryReadStringStopsAtSpace,

    /// <summary>readString throws away the part of a line that does not fit.</summary>
    LibraryReadStringDiscardsRest,

    /// <summary>strlen counts the final zero.</summary>
    LibraryStrlenCountsZero,

    /// <summary>strcmp stops at the end of the shorter string.</summary>
    LibraryStrcmpPrefixIsEqual,

    /// <summary>strcmp has the wrong sign.</summary>
    LibraryStrcmpReversed,

    /// <summary>strcpy does not copy the final zero.</summary>
    LibraryStrcpyOmitsZero,

    /// <summary>strcat does not copy the final zero.</summary>
    LibraryStrcatOmitsZero,
}

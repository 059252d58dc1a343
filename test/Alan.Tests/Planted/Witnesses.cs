namespace Alan.Tests.Planted;

/// <summary>For each bug, a tiny program that exposes it and rests on no ruling.</summary>
internal static class Witnesses
{
    public static (string Source, string Input) Of(Bug bug) => bug switch
    {
        Bug.None => Program(""),
        Bug.LexerCommentsDoNotNest => Program("(* a (* b *) c *)"),
        Bug.LexerUnclosedCommentAccepted => ("main () : proc { } (* open", ""),
        Bug.LexerLineCommentNeedsLineFeed => ("main () : proc { } -- end", ""),
        Bug.LexerCommentMissesStarRun => Program("(* a **)"),
        Bug.LexerLineCommentInBlockComment => Program("(* a -- b *)"),
        Bug.LexerLeadingZeroIsOctal => Program("writeInteger(010);"),
        Bug.LexerHexEscapeLowerCaseOnly => Program("writeChar('\\x4A');"),
        Bug.LexerHexLettersLackTen => Program("writeChar('\\x4a');"),
        Bug.LexerHexEscapeIsGreedy => Program("writeString(\"\\x414\");"),
        Bug.LexerNoHexEscapeInCharacter => Program("writeChar('\\x41');"),
        Bug.LexerUnknownEscapeAccepted => Program("writeString(\"\\q\");"),
        Bug.LexerReturnEscapeIsLineFeed => Program("writeChar('\\r');"),
        Bug.LexerEscapesDecodedTwice => Program("writeString(\"\\\\n\");"),
        Bug.LexerStringEndsAtEscapedQuote => Program("writeString(\"a\\\"b\");"),
        Bug.LexerStringSpansLines => Program("writeString(\"a\nb\");"),
        Bug.LexerEmptyStringRefused => Program("writeString(\"\");"),
        Bug.LexerLongCharacterAccepted => Program("writeChar('ab');"),
        Bug.LexerNameStartsWithUnderscore => Program("", locals: "_x : int;"),
        Bug.LexerKeywordsIgnoreCase => Program("", locals: "If : int;"),
        Bug.LexerLongNamesTruncated => Program(
            "a_name_that_is_longer_than_the_buffer_2 = 1;",
            locals: "a_name_that_is_longer_than_the_buffer_1 : int;"),
        Bug.LexerCarriageReturnRefused => Program(";\r\n;"),
        Bug.LexerSignJoinsNumber => Program("writeInteger(3-1);"),
        Bug.LexerSkipsIllegalCharacters => Program("; # ;"),
        Bug.ParserSumGroupsRight => Program("writeInteger(9 - 3 - 2);"),
        Bug.ParserProductGroupsRight => Program("writeInteger(24 / 4 / 2);"),
        Bug.ParserRemainderBindsLikeSum => Program("writeInteger(5 + 7 % 4);"),
        Bug.ParserAndBindsLikeOr => Program("if (true | true & false) writeChar('y');"),
        Bug.ParserNotBindsLoosely => Program("if (!true & false) writeChar('y');"),
        Bug.ParserSignBindsLoosely => Program("writeInteger(-(1) + 3);"),
        Bug.ParserNoUnaryPlus => Program("writeInteger(+1);"),
        Bug.ParserDoubleSignRefused => Program("writeInteger(- -(1));"),
        Bug.ParserElseBindsToOuterIf => Program("if (true) if (false) ; else writeChar('y');"),
        Bug.ParserEmptyBlockRefused => Program("{ }"),
        Bug.ParserEmptyStatementEndsBlock => Program("; writeChar('y');"),
        Bug.ParserTrailingCommaAccepted => Program("writeInteger(1,);"),
        Bug.ParserTrailingTextIgnored => ("main () : proc { } extra", ""),
        Bug.ParserVariablesBeforeFunctions => Program("", locals: "p () : proc { } x : int;"),
        Bug.ParserNumberAsCondition => Program("if (1) ;"),
        Bug.ParserSizedArrayParameter => Program("", locals: "p (a : reference int [3]) : proc { }"),
        Bug.ScopeDuplicateVariable => Program("", locals: "x : int; x : int;"),
        Bug.ScopeDuplicateParameter => Program("", locals: "p (a : int, a : int) : proc { }"),
        Bug.ScopeDuplicateFunction => Program("", locals: "p () : proc { } p () : proc { }"),
        Bug.ScopeLocalRepeatsParameter => Program("", locals: "p (a : int) : proc a : int; { }"),
        Bug.ScopeFunctionRepeatsVariable => Program("", locals: "p : int; p () : proc { }"),
        Bug.ScopeHidingRefused => Program("", locals: "x : int; p () : proc x : int; { }"),
        Bug.ScopeNamesLeak => Program("x = 1;", locals: "p () : proc x : int; { }"),
        Bug.ScopeOuterVariableWins => Program(
            "x = 1; p(); writeInteger(x);",
            locals: "x : int; p () : proc x : int; q () : proc { x = 2; } { q(); }"),
        Bug.ScopeNamesIgnoreCase => Program("", locals: "x : int; X : int;"),
        Bug.ScopeLibraryCannotBeHidden => Program("", locals: "strlen : int;"),
        Bug.ScopeLibraryWins => Program(
            "writeInteger(1);",
            locals: "writeInteger (n : int) : proc { writeChar('y'); }"),
        Bug.ScopeFunctionsShareLabel => Program(
            "",
            locals: "p () : proc q () : proc { } { } r () : proc q () : proc { } { }"),
        Bug.ScopeMainNotVisible => Program("if (false) main();"),
        Bug.ScopeNameClashesWithC => Program("printf();", locals: "printf () : proc { }"),
        Bug.ScopeAssignmentDeclares => Program("x = 1;"),
        Bug.TypeMixedArithmetic => Program("writeInteger(1 + 'a');"),
        Bug.TypeMixedComparison => Program("if (1 == 'a') ;"),
        Bug.TypeByteAssignedToInt => Program("x = 'a';", locals: "x : int;"),
        Bug.TypeConstantAssignedToByte => Program("b = 1;", locals: "b : byte;"),
        Bug.TypeArrayAssignment => Program("a = b;", locals: "a : int [2]; b : int [2];"),
        Bug.TypeArrayComparison => Program("if (\"a\" == \"b\") ;"),
        Bug.TypeProcOperands => Program("if (p() == p()) ;", locals: "p () : proc { }"),
        Bug.TypeByteIndex => Program("a['\\0'] = 1;", locals: "a : int [2];"),
        Bug.TypeScalarIndexed => Program("x[0] = 1;", locals: "x : int;"),
        Bug.TypeSignOnByte => Program("writeByte(+'a');"),
        Bug.TypeByteArithmeticIsInt => Program("writeByte('b' - 'a');"),
        Bug.TypeByteRemainderRefused => Program("writeByte('b' % 'a');"),
        Bug.TypeResultUnchecked => Program("", locals: "f () : int { return 'a'; }"),
        Bug.TypeProcReturnsValue => Program("return 1;"),
        Bug.TypeBareReturnInFunction => Program("", locals: "f () : int { return; }"),
        Bug.TypeResultOfLastHeader => Program("", locals: "f () : int p () : proc { } { return 1; }"),
        Bug.TypeZeroLengthArray => Program("", locals: "a : int [0];"),
        Bug.TypeUnreachableUnchecked => Program("return; x = 1;"),
        Bug.TypeRightConditionUnchecked => Program("if (true & 1 == 'a') ;"),
        Bug.TypeFunctionAsValue => Program("writeInteger(f);", locals: "f () : int { return 1; }"),
        Bug.CallExtraArguments => Program("writeInteger(1, 2);"),
        Bug.CallEmptyArgumentsUnchecked => Program("writeInteger();"),
        Bug.CallOnlyFirstArgumentChecked => Program("p(1, 'a');", locals: "p (a : int, b : int) : proc { }"),
        Bug.CallElementTypeUnchecked => Program("a[0] = 0; writeString(a);", locals: "a : int [2];"),
        Bug.CallReferenceToValue => Program("p(1 + 2);", locals: "p (a : reference int) : proc { }"),
        Bug.CallArrayByValue => Program("", locals: "p (a : int []) : proc { }"),
        Bug.CallElementAsReferenceRefused => Program(
            "p(a[0]);",
            locals: "a : int [2]; p (r : reference int) : proc { }"),
        Bug.CallReferenceCopiedBack => Program(
            "x = 1; p(x);",
            locals: "x : int; p (r : reference int) : proc { r = 2; writeInteger(x); }"),
        Bug.CallElementPassedByCopy => Program(
            "a[1] = 1; p(a[1]); writeInteger(a[1]);",
            locals: "a : int [2]; p (r : reference int) : proc { r = 2; }"),
        Bug.CallForwardedReferenceCopied => Program(
            "x = 1; q(x); writeInteger(x);",
            locals: "x : int; p (r : reference int) : proc { r = 2; } q (r : reference int) : proc { p(r); }"),
        Bug.CallValueParameterAliases => Program(
            "x = 1; q(x); writeInteger(x);",
            locals: "x : int; p (v : int) : proc { v = 2; } q (r : reference int) : proc { p(r); }"),
        Bug.CallStaticLinkIsCaller => Program(
            "x = 1; q();",
            locals: "x : int; p () : proc { writeInteger(x); } q () : proc y : int; { y = 2; p(); }"),
        Bug.CallOutwardLinkTooShort => Program(
            "x = 1; q();",
            locals: "x : int; p () : proc { writeInteger(x); } q () : proc r () : proc s () : proc { p(); } { s(); } { r(); }"),
        Bug.CallDisplayNotRestored => Program(
            "p(1);",
            locals: "p (n : int) : proc q () : proc { writeInteger(n); } { if (n > 0) p(n - 1); q(); }"),
        Bug.CallArgumentsInSharedBuffer => Program(
            "writeInteger(f(1, f(2, 3)));",
            locals: "f (a : int, b : int) : int { return a + b; }"),
        Bug.CallStackArgumentsReversed => Program(
            "p(1, 2, 3, 4, 5, 6, 7, 8);",
            locals: "p (a : int, b : int, c : int, d : int, e : int, f : int, g : int, h : int) : proc { writeInteger(g); }"),
        Bug.CallByteResultSignExtended => Program(
            "if (f() > 'a') writeChar('y');",
            locals: "f () : byte { return '\\xf0'; }"),
        Bug.CodeAndEvaluatesBoth => Program(
            "if (false & f() == 1) ;",
            locals: "f () : int { writeChar('f'); return 1; }"),
        Bug.CodeOrEvaluatesBoth => Program(
            "if (true | f() == 1) ;",
            locals: "f () : int { writeChar('f'); return 1; }"),
        Bug.CodeBytesCompareSigned => Program("if ('\\xf0' > 'a') writeChar('y');"),
        Bug.CodeBytesDivideSigned => Program("writeByte('\\xf0' / '\\x02');"),
        Bug.CodeIntsCompareUnsigned => Program("if (0 - 1 < 1) writeChar('y');"),
        Bug.CodeDividendNotSignExtended => Program("writeInteger((0 - 6) / 2);"),
        Bug.CodeNegatedOrderLosesEquality => Program("if (!(1 < 1)) writeChar('y');"),
        Bug.CodeNegationKeepsConnective => Program("if (!(true & false)) writeChar('y');"),
        Bug.CodeConstantOnLeftNotMirrored => Program("x = 2; if (1 < x) writeChar('y');", locals: "x : int;"),
        Bug.CodeFoldedRemainderIsQuotient => Program("writeInteger(9 % 4);"),
        Bug.CodeTimesZeroDropsCall => Program(
            "writeInteger(f() * 0);",
            locals: "f () : int { writeChar('f'); return 1; }"),
        Bug.CodeLocalsAreStatic => Program(
            "p(1);",
            locals: "p (n : int) : proc x : int; { x = n; if (n > 0) p(n - 1); writeInteger(x); }"),
        Bug.CodeLocalArraysAreStatic => Program(
            "p(1);",
            locals: "p (n : int) : proc a : int [1]; { a[0] = n; if (n > 0) p(n - 1); writeInteger(a[0]); }"),
        Bug.CodeTemporariesAreStatic => Program(
            "writeInteger(f(3));",
            locals: "f (n : int) : int { if (n == 0) return 0; return n + f(n - 1); }"),
        Bug.CodeOuterVariableTooShort => Program(
            "x = 1; p();",
            locals: "x : int; p () : proc q () : proc r () : proc { writeInteger(x); } { r(); } { q(); }"),
        Bug.CodeOuterReferenceNotWritten => Program(
            "x = 1; p(x); writeInteger(x);",
            locals: "x : int; p (r : reference int) : proc q () : proc { r = 2; } { q(); }"),
        Bug.CodeBareReturnIgnored => Program("if (true) return; writeChar('n');"),
        Bug.CodeReturnInLoopOnlyBreaks => Program("while (true) return; writeChar('n');"),
        Bug.CodeStatementAfterReturn => Program("return; writeChar('n');"),
        Bug.CodeBothBranchesReturn => Program(
            "writeInteger(f());",
            locals: "f () : int { if (true) return 1; else return 2; }"),
        Bug.CodeWhileTestsAtBottom => Program("while (false) writeChar('n');"),
        Bug.CodeNestedLoopsShareExit => Program(
            "i = 0; while (i < 2) { i = i + 1; while (false) ; writeInteger(i); }",
            locals: "i : int;"),
        Bug.CodeNestedIfFallsIntoElse => Program("if (true) { if (true) writeChar('y'); } else writeChar('n');"),
        Bug.CodeByteStoreIsWide => Program("s[1] = 'b'; s[0] = 'a'; writeChar(s[1]);", locals: "s : byte [2];"),
        Bug.CodeIndexEvaluatedTwice => Program(
            "a[f()] = 1;",
            locals: "a : int [2]; f () : int { writeChar('f'); return 1; }"),
        Bug.CodeIndexTruncatedToByte => Program(
            "s[0] = 'a'; s[256] = 'b'; writeChar(s[0]);",
            locals: "s : byte [300];"),
        Bug.CodeLiteralEndsAtZero => Program(
            "p(\"a\\0b\");",
            locals: "p (s : reference byte []) : proc { writeChar(s[2]); }"),
        Bug.LibraryWriteIntegerOmitsZero => Program("writeInteger(0);"),
        Bug.LibraryWriteIntegerOmitsSign => Program("writeInteger(0 - 5);"),
        Bug.LibraryWriteByteSigned => Program("writeByte('\\xf0');"),
        Bug.LibraryWriteStringAsFormat => Program("writeString(\"100%%\");"),
        Bug.LibraryExtendSigned => Program("writeInteger(extend('\\xf0'));"),
        Bug.LibraryShrinkSaturates => Program("writeByte(shrink(300));"),
        Bug.LibraryShrinkKeepsSevenBits => Program("writeByte(shrink(200));"),
        Bug.LibraryReadIntegerIgnoresSign => Program("writeInteger(readInteger());", input: "-5\n"),
        Bug.LibraryReadStringKeepsLineFeed => Program(
            "readString(9, s); writeString(s);",
            locals: "s : byte [9];",
            input: "ab\n"),
        Bug.LibraryReadStringOneTooMany => Program(
            "readString(3, s); writeString(s);",
            locals: "s : byte [9];",
            input: "abcde\n"),
        Bug.LibraryReadStringStopsAtSpace => Program(
            "readString(9, s); writeString(s);",
            locals: "s : byte [9];",
            input: "a b\n"),
        Bug.LibraryReadStringDiscardsRest => Program(
            "readString(3, s); readString(3, s); writeString(s);",
            locals: "s : byte [9];",
            input: "abcde\nxy\n"),
        Bug.LibraryStrlenCountsZero => Program("writeInteger(strlen(\"ab\"));"),
        Bug.LibraryStrcmpPrefixIsEqual => Program("if (strcmp(\"a\", \"ab\") < 0) writeChar('y');"),
        Bug.LibraryStrcmpReversed => Program("if (strcmp(\"a\", \"b\") < 0) writeChar('y');"),
        Bug.LibraryStrcpyOmitsZero => Program(
            "s[1] = 'x'; s[2] = '\\0'; strcpy(s, \"a\"); writeString(s);",
            locals: "s : byte [9];"),
        Bug.LibraryStrcatOmitsZero => Program(
            "strcpy(s, \"abcd\"); strcpy(s, \"a\"); strcat(s, \"x\"); writeString(s);",
            locals: "s : byte [9];"),
        _ => throw new ArgumentOutOfRangeException(nameof(bug)),
    };

    private static (string Source, string Input) Program(string body, string locals = "", string input = "") =>
        ($"main () : proc\n{locals}\n{{\n{body}\n}}\n", input);
}

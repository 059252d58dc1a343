namespace Alan.CodeAnalysis.Quads;

/// <summary>Why a program stopped by its own fault.</summary>
public enum RuntimeError
{
    /// <summary>It did not.</summary>
    None,

    /// <summary>A divisor was zero.</summary>
    DivisionByZero,

    /// <summary>An index was outside its array.</summary>
    IndexOutOfBounds,

    /// <summary>A library routine would have read or written past the end of an array.</summary>
    ArrayOverrun,

    /// <summary>A null pointer was followed.</summary>
    NullDereference,

    /// <summary>An assertion was false.</summary>
    AssertionFailed,

    /// <summary>Input was missing or malformed.</summary>
    BadInput,

    /// <summary>A function reached its end. No handler catches this, nor any of the errors below.</summary>
    MissingResult,

    /// <summary>Calls went too deep.</summary>
    StackOverflow,

    /// <summary>There was no memory left.</summary>
    OutOfMemory,

    /// <summary>It did what has no defined result, such as a bad access with checks off, and an interpreter noticed.</summary>
    InvalidOperation,
}

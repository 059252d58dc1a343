namespace Alan.CodeAnalysis.Quads;

/// <summary>The named sets of run-time errors.</summary>
internal static class RuntimeErrorFacts
{
    /// <summary>Whether a <c>try</c> catches it.</summary>
    public static bool IsCatchable(this RuntimeError error) => error switch
    {
        RuntimeError.DivisionByZero or RuntimeError.IndexOutOfBounds or RuntimeError.ArrayOverrun => true,
        RuntimeError.NullDereference or RuntimeError.AssertionFailed or RuntimeError.BadInput => true,
        RuntimeError.MissingResult or RuntimeError.StackOverflow or RuntimeError.OutOfMemory => false,
        RuntimeError.InvalidOperation or RuntimeError.None => false,
        _ => throw Unhandled.Member(error),
    };
}

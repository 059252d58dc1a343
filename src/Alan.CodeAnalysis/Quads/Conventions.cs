using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>All that still differs between languages once a program is quads.</summary>
/// <param name="Notation">How quads are listed.</param>
/// <param name="ErrorsNameTheFile">Whether a run-time error starts <c>FILE:LINE:</c>, or else has the fixed form of Zeno's
/// definition.</param>
internal sealed record Conventions(Notation Notation, bool ErrorsNameTheFile = true)
{
    /// <summary>The marks in a template for the line, the index and the length. No path holds them, as it is escaped.</summary>
    public const string LineMark = "\u0001", IndexMark = "\u0002", LengthMark = "\u0003";

    /// <summary>The message for an error, without a line end. Every engine fills in the same template.</summary>
    public string Template(RuntimeError error, string path)
    {
        var reason = error switch
        {
            RuntimeError.DivisionByZero => "division by zero",
            RuntimeError.IndexOutOfBounds =>
                ErrorsNameTheFile
                    ? $"index {IndexMark} is out of bounds for an array of length {LengthMark}"
                    : "index out of bounds",
            RuntimeError.ArrayOverrun => $"a string runs past the end of an array of length {LengthMark}",
            RuntimeError.NullDereference => "null dereference",
            RuntimeError.AssertionFailed => "assertion failed",
            RuntimeError.BadInput => "bad input",
            RuntimeError.MissingResult => "the function reached its end without returning a result",
            RuntimeError.StackOverflow => "stack overflow",
            RuntimeError.OutOfMemory => "out of memory",
            _ => "an operation that is not checked has no defined result",
        };
        return ErrorsNameTheFile
            ? $"{Printable.Escape(path)}:{LineMark}: run-time error: {reason}"
            : $"runtime error: line {LineMark}: {reason}";
    }

    public string Message(RuntimeError error, string path, int line, int index, int length) =>
        new StringBuilder(Template(error, path))
        .Replace(LineMark, $"{line}").Replace(IndexMark, index.ToString(CultureInfo.InvariantCulture))
        .Replace(LengthMark, $"{length}").ToString();
}

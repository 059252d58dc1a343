using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>All that still differs between languages once a program is quads.</summary>
/// <param name="Notation">How quads are listed.</param>
/// <param name="ErrorsNameTheFile">Whether a run-time error starts <c>FILE:LINE:</c>, or has the fixed form of Zeno's.</param>
internal sealed record Conventions(Notation Notation, bool ErrorsNameTheFile = true)
{
    // The marks in a template. They are control characters, which no path holds once it is escaped.
    public const string LineMark = "\u0001";
    public const string IndexMark = "\u0002";
    public const string LengthMark = "\u0003";

    /// <summary>The message for an error, without a line end. Every engine fills in the same template.</summary>
    public string Template(RuntimeError error, string path) => ErrorsNameTheFile
        ? $"{Printable.Escape(path)}:{LineMark}: run-time error: {ReasonFor(error)}"
        : $"runtime error: line {LineMark}: {ReasonFor(error)}";

    public string Message(RuntimeError error, string path, int line, int index, int length)
    {
        var message = new StringBuilder(Template(error, path));
        message.Replace(LineMark, line.ToString(CultureInfo.InvariantCulture));
        message.Replace(IndexMark, index.ToString(CultureInfo.InvariantCulture));
        message.Replace(LengthMark, length.ToString(CultureInfo.InvariantCulture));
        return message.ToString();
    }

    private string ReasonFor(RuntimeError error) => error switch
    {
        RuntimeError.DivisionByZero => "division by zero",
        RuntimeError.IndexOutOfBounds when !ErrorsNameTheFile => "index out of bounds",
        RuntimeError.IndexOutOfBounds => $"index {IndexMark} is out of bounds for an array of length {LengthMark}",
        RuntimeError.ArrayOverrun => $"a string runs past the end of an array of length {LengthMark}",
        RuntimeError.NullDereference => "null dereference",
        RuntimeError.AssertionFailed => "assertion failed",
        RuntimeError.BadInput => "bad input",
        RuntimeError.MissingResult => "the function reached its end without returning a result",
        RuntimeError.StackOverflow => "stack overflow",
        RuntimeError.OutOfMemory => "out of memory",
        RuntimeError.InvalidOperation or RuntimeError.None => "an operation that is not checked has no defined result",
        _ => throw Unhandled.Member(error),
    };
}

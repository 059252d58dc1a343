namespace Alan.CodeAnalysis.Execution;

// The routines that write.
internal sealed partial class Library
{
    /// <summary>A real has six decimals.</summary>
    private const long Million = 1_000_000;

    /// <summary>From here on a real is written with an exponent, as its whole part would soon not fit a long.</summary>
    private const double LeastWithExponent = 1e18;

    /// <summary>The least mantissa that would be rounded to 10.</summary>
    private const double RoundsToTen = 9.9999995;

    private void WriteLine(int number)
    {
        streams.Write(number);
        streams.Write("\n"u8);
    }

    private void WriteBytes(ReadOnlySpan<byte> text)
    {
        var length = Measure(text);
        if (length != Failed)
            streams.Write(text[..length]);
    }

    // The arithmetic is that of the C runtime, step by step, so that both give the same digits.
    private void WriteReal(double real)
    {
        if (real < 0)
            streams.Write("-"u8);

        var magnitude = Math.Abs(real);
        if (double.IsNaN(magnitude))
            streams.Write("nan"u8);
        else if (double.IsInfinity(magnitude))
            streams.Write("inf"u8);
        else if (magnitude >= LeastWithExponent)
            WriteWithExponent(magnitude);
        else
            WriteFixedPoint(magnitude);
    }

    private void WriteWithExponent(double magnitude)
    {
        var exponent = 0;
        while (magnitude >= RoundsToTen)
        {
            magnitude /= 10;
            exponent++;
        }

        WriteFixedPoint(magnitude);
        streams.Write("e+"u8);
        streams.Write(exponent);
    }

    private void WriteFixedPoint(double magnitude)
    {
        // Rounding half up may carry into the whole part.
        var whole = (long)magnitude;
        var halfMillionths = (long)((magnitude - whole) * (2 * Million));
        var millionths = (halfMillionths + 1) / 2;
        streams.Write(whole + millionths / Million);
        streams.Write("."u8);
        streams.Write(millionths % Million, "D6");
    }
}

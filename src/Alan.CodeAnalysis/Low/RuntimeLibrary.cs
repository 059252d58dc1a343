using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using static Alan.CodeAnalysis.Low.LowType;

namespace Alan.CodeAnalysis.Low;

/// <summary>What <c>Alan.Runtime.c</c> exports. A byte is passed as an int, and an array as its address and its length.</summary>
internal static class RuntimeLibrary
{
    public static Import WriteChar { get; } = Plain("alan_write_char", None, I32);

    public static Import WriteLine { get; } = Plain("alan_write_line", None, I32);

    public static Import ScanInteger { get; } = Raising("alan_scan_integer", I32);

    public static Import WriteBytes { get; } = Raising("alan_write_bytes", None, Ptr, I32);

    /// <summary>Writes so many bytes, with no search for a 0.</summary>
    public static Import WriteKnown { get; } = Plain("alan_write_known", None, Ptr, I32);

    public static Import Strcpy { get; } = Raising("alan_strcpy", None, Ptr, I32, Ptr, I32);

    public static Import CompareStrings { get; } = new("alan_compare_strings", I32, [Ptr, Ptr], Reach.Reading);

    public static Import RealRemainder { get; } = new("alan_remainder", F64, [F64, F64], Reach.Pure);

    public static Import Truncate { get; } = new("alan_truncate", F64, [F64], Reach.Pure);

    /// <summary>
    /// Takes an error, a line, an index and a length. It sets <see cref="Raised"/> if there are <see cref="Catchers"/>, and
    /// else fails.
    /// </summary>
    public static Import Raise { get; } = new("alan_raise", I32, [I32, I32, I32, I32], Reach.Anything) { IsCold = true };

    /// <summary>How many <c>try</c> blocks are waiting for a call to return.</summary>
    public static Global Catchers { get; } = new("alan_catchers", new(I32)) { IsImported = true };

    /// <summary>Whether an error is on its way to one.</summary>
    public static Global Raised { get; } = new("alan_raised", new(I32)) { IsImported = true };

    public static Import For(Builtin builtin) => builtin switch
    {
        Builtin.WriteInteger => Plain("alan_write_integer", None, I32),
        Builtin.WriteByte => Plain("alan_write_byte", None, I32),
        Builtin.WriteChar => WriteChar,
        Builtin.WriteBytes => WriteBytes,
        Builtin.WriteLine => WriteLine,
        Builtin.WriteResult => Plain("alan_write_result", None, I32),
        Builtin.WriteReal => Plain("alan_write_real", None, F64),
        Builtin.WriteString => Plain("alan_write_string", None, Ptr),
        Builtin.ReadInteger => Plain("alan_read_integer", I32),
        Builtin.ReadByte => Plain("alan_read_byte", I32),
        Builtin.ReadChar => Plain("alan_read_char", I32),
        Builtin.ReadBytes => Raising("alan_read_bytes", None, I32, Ptr, I32),
        Builtin.ScanInteger => ScanInteger,
        Builtin.ScanReal => Raising("alan_scan_real", F64),
        Builtin.ScanChar => Raising("alan_scan_char", I32),
        Builtin.ScanString => Raising("alan_scan_string", Ptr),
        Builtin.Strlen => Raising("alan_strlen", I32, Ptr, I32),
        Builtin.Strcmp => Raising("alan_strcmp", I32, Ptr, I32, Ptr, I32),
        Builtin.Strcpy => Strcpy,
        Builtin.Strcat => Raising("alan_strcat", None, Ptr, I32, Ptr, I32),
        _ => throw Unhandled.Member(builtin),
    };

    private static Import Plain(string name, LowType result, params LowType[] parameters) => new(name, result, parameters, Reach.Private);

    private static Import Raising(string name, LowType result, params LowType[] parameters) =>
        new(name, result, [.. parameters, I32], Reach.Private) { Raises = true };
}

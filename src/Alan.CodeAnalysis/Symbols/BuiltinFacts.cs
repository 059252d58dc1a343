namespace Alan.CodeAnalysis.Symbols;

/// <summary>The sets of library routines.</summary>
internal static class BuiltinFacts
{
    /// <summary>Whether it can end in a run-time error: by running off an array, on bad input, or in the host.</summary>
    public static bool MayFail(this Builtin builtin) => builtin.TakesArray() || builtin.ChecksInput() || builtin == Builtin.Host;

    /// <summary>Whether it may store into the array that is its argument at an index.</summary>
    public static bool Writes(this Builtin builtin, int argument) =>
        (builtin, argument) is (Builtin.ReadBytes, 1) or (Builtin.Strcpy or Builtin.Strcat, 0) or (Builtin.Host, _);

    public static bool IsConversion(this Builtin builtin) => builtin is Builtin.Extend or Builtin.Shrink;

    private static bool TakesArray(this Builtin builtin) =>
        builtin is Builtin.WriteBytes or Builtin.ReadBytes or Builtin.Strlen or Builtin.Strcmp or Builtin.Strcpy or Builtin.Strcat;

    private static bool ChecksInput(this Builtin builtin) =>
        builtin is Builtin.ScanInteger or Builtin.ScanReal or Builtin.ScanChar or Builtin.ScanString;
}

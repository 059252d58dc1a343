namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>SPIM's segments have fixed sizes, past which it loads a program in part and does not say what to do.</summary>
internal static class SpimLimits
{
    private const int Text = 64 << 10;
    private const int StaticData = 64 << 10;
    private const int AllData = 1 << 20;

    /// <summary>More than SPIM's start-up code and the shared routines take.</summary>
    private const int OtherText = 2 << 10;

    /// <summary>More than SPIM's data segment holds beside a program's.</summary>
    private const int OtherData = 256 << 10;

    /// <summary>A comment with the options that a large program needs; empty for one that needs none.</summary>
    public static string Advice(List<MipsLine> code, List<MipsLine> data, int stackSize)
    {
        var textSize = code.Sum(line => line.MaximumBytes) + OtherText;
        var dataSize = data.Sum(line => Math.Max(line.Operands.Length, MipsLine.WordBytes));
        var allData = dataSize + stackSize + OtherData;

        var options = "";
        if (textSize > Text)
            options += $" -stext {MipsProgram.Number(textSize)}";
        if (dataSize > StaticData)
            options += $" -sdata {MipsProgram.Number(dataSize + OtherData)}";
        if (allData > AllData)
            options += $" -ldata {MipsProgram.Number(allData)}";
        return options == "" ? "" : $"# This may be too large for SPIM's default segments. Run it with: spim{options} -file\n";
    }
}

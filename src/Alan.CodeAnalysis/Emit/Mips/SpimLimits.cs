using Alan.CodeAnalysis.Emit.Risc;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>SPIM's segments have fixed sizes, past which it loads a program in part and does not say what to do.</summary>
internal static class SpimLimits
{
    private const int Text = 64 << 10;
    private const int StaticData = 64 << 10;
    private const int AllData = 1 << 20;

    /// <summary>More than SPIM's start-up code takes.</summary>
    private const int OtherText = 1 << 10;

    /// <summary>More than SPIM's data segment holds beside a program's.</summary>
    private const int OtherData = 256 << 10;

    /// <summary>The options that a large program needs; null for one that needs none.</summary>
    public static string? Advice(int codeSize, int dataSize, int stackSize)
    {
        var textSize = codeSize + OtherText;
        var allData = dataSize + stackSize + OtherData;

        var options = "";
        if (textSize > Text)
            options += $" -stext {RiscProgram.Number(textSize)}";
        if (dataSize > StaticData)
            options += $" -sdata {RiscProgram.Number(dataSize + OtherData)}";
        if (allData > AllData)
            options += $" -ldata {RiscProgram.Number(allData)}";
        return options == "" ? null : $"This may be too large for SPIM's default segments. Run it with: spim{options} -file";
    }
}

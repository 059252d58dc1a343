namespace Alan.CodeAnalysis.Emit;

/// <summary>How to get a missing tool on the system in use.</summary>
internal static class Advice
{
    public static string ForCCompiler => $"install a C compiler ({HowToGetACompiler}), or name one in ALAN_CC";

    public static string ForLlvm => $"install one ({HowToGetLlvm}), or name its file in ALAN_LLVM";

    public static string ForBinutils => "install it (on Debian: apt-get install binutils), or use --backend direct";

    public static string ForTemporaryFolder => $"name another in {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")}";

    private static string HowToGetLlvm => OperatingSystem.IsMacOS() ? "brew install llvm" : "on Debian: apt-get install libllvm19";

    private static string HowToGetACompiler
    {
        get
        {
            if (OperatingSystem.IsWindows())
                return "such as gcc from MSYS2";
            return OperatingSystem.IsMacOS() ? "xcode-select --install" : "on Debian: apt-get install gcc";
        }
    }
}

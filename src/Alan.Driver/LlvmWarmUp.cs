using Alan.CodeAnalysis.Emit;
using Alan.Posix;

namespace Alan.Driver;

/// <summary>Loading libLLVM takes longer than all the rest of a small build, and unloading it is not free either.</summary>
internal static class LlvmWarmUp
{
    private static readonly string[] NeedLlvm = ["-O", "-g", "--cpu", "llvm"];

    private static readonly string[] NeedNoLlvm =
    [
        "check", "fmt", "lsp", "fuzz", TestCommand.Name, "-i", "--interpret", "direct", "--backend=direct", "c", "--backend=c",
        "win-x64", "mips", "riscv", "--help", "-h", "--version",
    ];

    /// <summary>Starts loading it on another thread if the command looks as if it will need it.</summary>
    public static void Start(string[] arguments)
    {
        var printsOtherStage = arguments.Contains("emit") && !arguments.Contains("asm");
        if (!Array.Exists(arguments, NeedLlvm.Contains) || Array.Exists(arguments, NeedNoLlvm.Contains) || printsOtherStage)
            return;

        // Under a cap, another thread's allocations could take the room that was found for LLVM.
        if (!Libc.IsAddressSpaceCapped)
            new Thread(Load) { IsBackground = true }.Start();
    }

    private static void Load()
    {
        try
        {
            Toolchain.LoadLlvm();
        }
        catch (ToolchainException)
        {
            // Whoever needs it gets the same exception.
        }
    }
}

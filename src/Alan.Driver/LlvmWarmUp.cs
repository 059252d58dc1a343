using Alan.CodeAnalysis.Emit;
using Alan.Posix;

namespace Alan.Driver;

/// <summary>Loading libLLVM takes as long as all the rest of a small build, and unloading it is not free either.</summary>
internal static class LlvmWarmUp
{
    private static readonly string[] NeedNoLlvm =
        ["check", "fmt", "lsp", "fuzz", TestCommand.Name, "emit", "-i", "--interpret", "--help", "-h", "--version"];

    /// <summary>
    /// Starts loading it on another thread if the command looks as if it will need it, and returns whether it did.
    /// </summary>
    public static bool Start(string[] arguments)
    {
        if (Array.Exists(arguments, NeedNoLlvm.Contains) && !arguments.Contains("asm"))
            return false;

        // Under a cap, another thread's allocations could take the room that was found for LLVM.
        if (!Libc.IsAddressSpaceCapped)
            new Thread(Load) { IsBackground = true }.Start();
        return true;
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

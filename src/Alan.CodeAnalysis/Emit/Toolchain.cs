namespace Alan.CodeAnalysis.Emit;

/// <summary>The tools behind <see cref="NativeBackend.Llvm"/>: libLLVM in this process, and the system's assembler and linker.</summary>
public static class Toolchain
{
    /// <summary>
    /// Loads libLLVM, which is otherwise done on first use. It takes a while, so a tool can call this on another thread.
    /// </summary>
    /// <returns>The file that is in use, with its version.</returns>
    /// <exception cref="ToolchainException">There is no usable libLLVM.</exception>
    public static string LoadLlvm() => Llvm.LlvmLibrary.Require();
}

namespace Alan.CodeAnalysis.Emit;

/// <summary>
/// Machine code cannot be made: libLLVM, the assembler or the linker is missing or has failed. The message says what to do.
/// </summary>
public sealed class ToolchainException : Exception
{
    internal ToolchainException(string message) : base(message)
    {
    }
}

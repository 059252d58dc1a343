namespace Alan.CodeAnalysis.Emit;

/// <summary>Who makes machine code.</summary>
public enum NativeBackend
{
    /// <summary>
    /// <see cref="Llvm"/> for optimised code, debug information, a named processor or <c>ALAN_CC</c>, if there is a libLLVM.
    /// Otherwise the first that can serve of <see cref="Direct"/>, <see cref="Llvm"/> and <see cref="C"/>.
    /// </summary>
    Auto,

    /// <summary>This library, with no other tool. It serves Linux and Windows on x86-64, and writes no debug information.</summary>
    Direct,

    /// <summary>libLLVM, with the system's assembler and linker.</summary>
    Llvm,

    /// <summary>The C compiler that <c>ALAN_CC</c> names, or <c>cc</c>.</summary>
    C,
}

namespace Alan.CodeAnalysis;

/// <summary>A kind of code, as text, that a program can be compiled to.</summary>
public enum Target
{
    /// <summary>LLVM IR, before LLVM's optimiser. Making it needs no LLVM.</summary>
    Llvm,

    /// <summary>Assembly for this machine.</summary>
    Assembly,

    /// <summary>MIPS assembly for the simulator SPIM.</summary>
    Mips,

    /// <summary>Bytecode for the SVM, the stack machine of SimpLanPlus's course.</summary>
    Svm,
}

namespace Alan.CodeAnalysis.Execution;

/// <summary>The SVM's registers, under the course's names.</summary>
internal enum SvmRegister : byte
{
    /// <summary>The accumulator, which holds the program's result when it halts.</summary>
    A0,
    T1,
    T2,

    /// <summary>The first free cell. The stack grows downwards.</summary>
    SP,

    /// <summary>The frame pointer.</summary>
    FP,

    /// <summary>The cell of the running frame's access link.</summary>
    AL,

    /// <summary>The return address.</summary>
    RA,
}

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>Which of a machine's registers does each job.</summary>
internal sealed record Registers
{
    public required string Zero { get; init; }

    public required string Stack { get; init; }

    public required string ReturnAddress { get; init; }

    /// <summary>The number of a system call.</summary>
    public required string Service { get; init; }

    /// <summary>The result of a function or of a system call.</summary>
    public required string Result { get; init; }

    /// <summary>For a constant, an address or a label that does not fit its instruction.</summary>
    public required string Far { get; init; }

    /// <summary>In the course's scheme, the frame being filled. With <c>-O</c>, the stack's limit.</summary>
    public required string Frame { get; init; }

    /// <summary>In the course's scheme, the main program's frame.</summary>
    public required string MainFrame { get; init; }

    /// <summary>In the course's scheme, the stack's limit.</summary>
    public required string Limit { get; init; }

    /// <summary>The first is also that of a system call.</summary>
    public required string[] Arguments { get; init; }

    /// <summary>Those that a call destroys, and that reading and printing leave alone. The course's scheme uses the first three.</summary>
    public required string[] Temporaries { get; init; }

    public required string[] Saved { get; init; }

    /// <summary>With <c>-O</c>, the two through which a value passes if it has no register.</summary>
    public required (string Left, string Right) Scratch { get; init; }
}

using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis;

/// <summary>Bytecode for the SVM, the stack machine of SimpLanPlus's course, assembled and ready to run. Immutable.</summary>
public sealed class SvmProgram
{
    /// <summary>The cells of memory, unless a run asks for another number.</summary>
    public const int DefaultMemoryCells = 1 << 24;

    /// <summary>The most cells that a run can ask for.</summary>
    public const int MaxMemoryCells = 1 << 29;

    private readonly SvmInstruction[] _code;
    private readonly string _path;

    private SvmProgram(SvmAssembler assembler, string path)
    {
        _code = [.. assembler.Code];
        _path = path;
        Diagnostics = [.. assembler.Diagnostics.OrderBy(diagnostic => diagnostic.NoticedAt)];
    }

    /// <summary>What is wrong in the text. All are errors.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    /// <summary>
    /// Whether a text is bytecode, and not a program of any language: its extension is <c>.svm</c>, or it starts with instructions.
    /// </summary>
    public static bool IsBytecode(SourceText text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Path.EndsWith(".svm", StringComparison.OrdinalIgnoreCase) || new SvmAssembler(text).StartsWithInstructions();
    }

    /// <summary>Reads bytecode. Any text gives a program, perhaps with <see cref="Diagnostics"/>.</summary>
    public static SvmProgram Assemble(SourceText text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var assembler = new SvmAssembler(text);
        assembler.Assemble();
        return new(assembler, text.Path);
    }

    /// <summary>Runs the program, which writes its result when it halts.</summary>
    public RunResult Run(
        Stream output,
        int memoryCells = DefaultMemoryCells,
        RunLimits? limits = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(memoryCells);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(memoryCells, MaxMemoryCells);
        if (Diagnostics is [var first, ..])
            return new RunResult(RunStatus.NotCompiled, first.ToString(), first.Location.Start.Line + 1);

        limits ??= new RunLimits();
        return SvmMachine.Run(_code, _path, output, memoryCells, limits.Budget, cancellationToken);
    }
}

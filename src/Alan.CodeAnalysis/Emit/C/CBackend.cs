using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>One file of standard C, which holds the program and the runtime.</summary>
internal sealed class CBackend() : Backend("c", "C")
{
    public static MachineTraits Traits { get; } = new()
    {
        PointerSize = sizeof(long),
        DivisionTraps = false,
        HasGuardPage = false,
        MaximumCaptures = 12,
        HasOptimizer = false,
        WritesChecks = true,
    };

    /// <summary>The steps of <c>-O</c> are left to the C compiler. They compute some things in vain, which C may not.</summary>
    public static Module Lower(BackendInput input) =>
        (input with { Options = input.Options with { Optimizer = null, Debug = DebugLevel.None } }).Lower(Traits);

    public override string Write(BackendInput input)
    {
        var program = string.Concat(List(input).Select(line => line.Text + "\n"));
        var afterProgram = input.Options.Debug == DebugLevel.Full ? "#line 1 \"runtime.c\"\n" : "";
        return $"{RuntimeSources.Whole("single-file.h")}\n{program}\n{afterProgram}{RuntimeSources.Whole("single-file.c")}";
    }

    /// <summary>Only the program.</summary>
    public override IEnumerable<ListingLine> List(BackendInput input) => new ProgramWriter(Lower(input), input).Write();
}

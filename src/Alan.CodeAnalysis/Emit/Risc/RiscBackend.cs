using System.Collections.Immutable;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>
/// MIPS for SPIM. Plain code comes straight from quads, since its frames are the course's; with <c>-O</c> it comes from the low
/// form.
/// </summary>
internal sealed class MipsBackend() : Backend("mips", "MIPS")
{
    /// <summary>SPIM greets first, ending with a line that starts so and says which handler it loaded.</summary>
    private const string LastGreeting = "Loaded: ";

    // Each argument beyond four costs a store and a load, which is no better than the display.
    public static MachineTraits Traits { get; } = new()
    {
        PointerSize = MipsLine.WordBytes,
        DivisionTraps = true,
        HasGuardPage = false,
        MaximumCaptures = 2,
        HasOptimizer = false,
    };

    public override ImmutableArray<string> Simulator => ["spim", "-stext", "4000000", "-file"];

    public override string Write(BackendInput input)
    {
        WordMachine.RequireSupport(input.Quads, Title, Builtin.WriteLine, Builtin.ScanInteger);
        var mips = new MipsProgram(input.CancellationToken);
        if (input.Options.Optimize)
        {
            var withoutDebugger = input with { Options = input.Options with { Debug = DebugLevel.None } };
            RegisterCodeGenerator.Write(withoutDebugger.Lower(Traits), mips, input.CancellationToken);
            Peephole.Run(mips.Code, input.CancellationToken);
        }
        else
        {
            new FrameCodeGenerator(input.Quads, mips).Write();
        }

        return mips.Finish(error => input.Quads.Conventions.Template(error, input.Quads.Path));
    }

    public override string ProgramOutput(string printed)
    {
        var greeting = Math.Max(printed.IndexOf(LastGreeting, StringComparison.Ordinal), 0);
        return printed[(printed.IndexOf('\n', greeting) + 1)..];
    }
}

using System.Collections.Immutable;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>
/// Assembly for a machine of Cimple's course. Plain code comes straight from quads, since its frames are the course's; with
/// <c>-O</c> it comes from the low form.
/// </summary>
internal sealed class RiscBackend(RiscMachine machine) : Backend(machine.Name, machine.Title)
{
    // Each argument beyond four costs a store and a load, which is no better than the display.
    public MachineTraits Traits { get; } = new()
    {
        PointerSize = Line.WordBytes,
        DivisionTraps = machine.DivisionTraps,
        HasGuardPage = false,
        MaximumCaptures = 2,
        HasOptimizer = false,
    };

    public override ImmutableArray<string> Simulator => machine.Simulator;

    public override string Write(BackendInput input) => string.Concat(List(input).Select(line => line.Text + "\n"));

    public override IEnumerable<ListingLine> List(BackendInput input)
    {
        WordMachine.RequireSupport(input.Quads, Title, Builtin.WriteLine, Builtin.ScanInteger);
        var program = new RiscProgram(machine, input.CancellationToken);
        if (input.Options.Optimize)
        {
            var withoutDebugger = input with { Options = input.Options with { Debug = DebugLevel.None } };
            RegisterCodeGenerator.Write(withoutDebugger.Lower(Traits), input.Source, program, input.CancellationToken);
            Peephole.Run(program.Code, input.CancellationToken);
        }
        else
        {
            new FrameCodeGenerator(input.Quads, program).Write();
        }

        program.AddFailures(error => input.Quads.Conventions.Template(error, input.Quads.Path));
        return RiscListing.Of(program);
    }

    public override string ProgramOutput(string printed) => machine.ProgramOutput(printed);
}

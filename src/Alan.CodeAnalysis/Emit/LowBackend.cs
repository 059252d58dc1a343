using Alan.CodeAnalysis.Low.TextForm;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Prints the low form as it is for the back end that the options call for.</summary>
internal sealed class LowBackend() : Backend("low", "Low")
{
    public override string Write(BackendInput input) => PrinterFor(input).Print();

    public override IEnumerable<ListingLine> List(BackendInput input) => PrinterFor(input).Lines();

    private static LowPrinter PrinterFor(BackendInput input) => new(input.LowerAsChosen());
}

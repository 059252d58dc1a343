namespace Alan.Fuzzing.Generation;

internal sealed class AlanDialect : Dialect
{
    public override Features Features =>
        Features.Loops | Features.Returns | Features.References | Features.Remainder | Features.InputAndOutput | Features.Arrays | Features.Bytes;

    public override string Comment(string text) => $"-- {text}";

    public override string Operator(string op) => op switch { "&&" => "&", "||" => "|", _ => op };

    public override List<string> Program(Parts main, string checksum) =>
        Routine(PrintingChecksum(main, checksum));

    public override List<string> Routine(Parts parts) =>
    [
        $"{parts.Signature.Name} ({Join(parts.Signature.Parameters, Declare)}) : {(parts.Signature.Result is { } result ? Lower(result.Scalar) : "proc")}",
        .. Indent([.. parts.Variables.Select(variable => Declare(variable) + ";"), .. parts.Routines]),
        "{",
        .. Indent(StatementsWithReturn(parts)),
        "}",
    ];

    private static string Declare(Slot slot) =>
        $"{slot.Name} : {(slot.Mode == Mode.Reference ? "reference " : "")}{Lower(slot.Shape.Scalar)}{(slot.Shape.IsScalar ? "" : slot.Mode == Mode.Reference ? " []" : $" [{slot.Shape.Length}]")}";
}

namespace Alan.Fuzzing.Generation;

internal sealed class SimpLanPlusDialect : Dialect
{
    public override Features Features => Features.TruthValues | Features.IfExpressions | Features.NeedsInitialization;

    public override string Comment(string text) => $"// {text}";

    public override string Compare(string left, string op, string right) =>
        op == "!=" ? Not($"{left} == {right}") : base.Compare(left, op, right);

    public override Term Negate(Term operand) => new($"0 - {operand.Within(Tightness.Product)}", Tightness.Sum);

    public override List<string> Program(Parts main, string checksum) => Body(main with { Result = checksum });

    public override List<string> Routine(Parts parts) =>
        [$"{(parts.Signature.Result is { } result ? Lower(result.Scalar) : "void")} {parts.Signature.Name}({Join(parts.Signature.Parameters, Declare)}) {{", .. Indent(Body(parts)), "}"];

    private static string Declare(Slot slot) => $"{Lower(slot.Shape.Scalar)} {slot.Name}";

    private static List<string> Body(Parts parts) =>
        [.. parts.Variables.Select(variable => Declare(variable) + ";"), .. parts.Routines, .. parts.Statements, .. parts.Result is null ? [] : (string[])[parts.Result]];
}

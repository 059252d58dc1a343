namespace Alan.Fuzzing.Generation;

/// <summary>Blocks are ended by layout or by keywords, at random.</summary>
internal sealed class DanaDialect(Random random) : Dialect
{
    public override Features Features =>
        new AlanDialect().Features | Features.LoopJumps | Features.Matrices | Features.ByteLogic | Features.ForwardCalls;

    public override string Comment(string text) => $"# {text}";

    public override string Operator(string op) =>
        op switch { "&&" => "and", "||" => "or", "!" => "not ", "==" => "=", "!=" => "<>", _ => op };

    public override string Truth(bool holds) => holds ? "1 = 1" : "1 = 0";

    public override string Assign(string target, string value) => $"{target} := {value}";

    public override string CallStatement(string name, IReadOnlyList<string> arguments) =>
        arguments.Count == 0 ? name : $"{name}: {string.Join(", ", arguments)}";

    public override string Return(string? value) => value is null ? "exit" : $"return: {value}";

    public override List<string> If(string condition, List<string> body, List<string>? otherwise) =>
        [$"if {condition}:", .. Block(body), .. otherwise is null ? [] : (string[])["else:", .. Block(otherwise)]];

    public override List<string> While(string condition, List<string> body, string name) =>
        [$"loop {name}:", .. Block([.. Jump(leaves: true, null, Not(condition)), .. body])];

    public override List<string> Jump(bool leaves, string? loop, string condition) =>
        [$"if {condition}: {(leaves ? "break" : "continue")}{(loop is null ? "" : $": {loop}")}"];

    public override List<string> Program(Parts main, string checksum) =>
        Routine(PrintingChecksum(main, checksum));

    public override List<string> Routine(Parts parts) =>
    [
        $"def {Header(parts.Signature)}",
        .. Indent([.. parts.Variables.Select(variable => $"var {variable.Name} is {TypeOf(variable.Shape)}"),
            .. parts.Announced.Select(routine => $"decl {Header(routine)}"), .. parts.Routines]),
        .. Block(StatementsWithReturn(parts)),
    ];

    private static string TypeOf(Shape shape) =>
        Lower(shape.Scalar) + string.Concat(shape.Sizes.Select((size, index) => index == 0 && shape.IsOpen ? "[]" : $"[{size}]"));

    private static string Header(Signature routine) =>
        routine.Name + (routine.Result is { } result ? $" is {TypeOf(result)}" : "") + (routine.Parameters.Count == 0 ? "" : ": ")
        + Join(
            routine.Parameters,
            parameter => $"{parameter.Name} as {(parameter is { Mode: Mode.Reference, Shape.IsScalar: true } ? "ref " : "")}{TypeOf(parameter.Shape)}");

    private IEnumerable<string> Block(List<string> body) =>
        body.Count == 0 ? Indent(["skip"]) : random.Next(5) == 0 ? ["begin", .. Indent(body), "end"] : Indent(body);
}

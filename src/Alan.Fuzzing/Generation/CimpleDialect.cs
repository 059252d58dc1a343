namespace Alan.Fuzzing.Generation;

/// <summary>Blocks are in the style of 2021 or of 2022, one for each program.</summary>
internal sealed class CimpleDialect(Random random) : Dialect
{
    private readonly bool _bracesEncloseDeclarations = random.Next(2) == 0;

    public override Features Features =>
        Features.Loops | Features.Returns | Features.References | Features.InputAndOutput | Features.Cases;

    public override string Comment(string text) => $"# {text} #";

    public override string Operator(string op) =>
        op switch { "&&" => "and", "||" => "or", "!" => "not ", "==" => "=", "!=" => "<>", _ => op };

    public override string Truth(bool holds) => holds ? "1 = 1" : "1 = 0";

    public override string Group(string condition) => $"[{condition}]";

    public override string Argument(Slot parameter, string text) => $"{(parameter.Mode == Mode.Value ? "in" : "inout")} {text}";

    public override string Assign(string target, string value) => $"{target} := {value};";

    public override string CallStatement(string name, IReadOnlyList<string> arguments) =>
        "call " + base.CallStatement(name, arguments);

    public override string? Return(string? value) => value is null ? null : $"return ({value});";

    public override List<string> Print(Scalar type, string value) => [$"print({value});"];

    public override string Read(string variable) => $"input({variable});";

    public override List<string> If(string condition, List<string> body, List<string>? otherwise) =>
        Ended(base.If(condition, body, otherwise));

    public override List<string> While(string condition, List<string> body, string name) =>
        Ended(base.While(condition, body, name));

    public static List<string> Cases(string keyword, IEnumerable<(string Condition, List<string> Body)> cases,
        List<string>? otherwise) => Ended(
    [
        keyword,
        .. Indent(cases.SelectMany(arm => (string[])[$"case ({arm.Condition}) {{", .. Indent(arm.Body), "}"])),
        .. Indent(otherwise is null ? [] : ["default {", .. Indent(otherwise), "}"]),
    ]);

    public override List<string> Program(Parts main, string checksum) =>
        Ended([$"program {main.Signature.Name}",
            .. Block(PrintingChecksum(main, checksum))], ".");

    public override List<string> Routine(Parts parts) =>
        [$"{(parts.Result is null ? "procedure" : "function")} {parts.Signature.Name}({Join(parts.Signature.Parameters, parameter => Argument(parameter, parameter.Name))})", .. Block(parts)];

    private static List<string> Ended(List<string> lines, string mark = ";") => [.. lines[..^1], lines[^1] + mark];

    private List<string> Block(Parts parts)
    {
        var declarations = Indent([.. parts.Variables.Select(variable => $"declare {variable.Name};"), .. parts.Routines]);
        var statements = Indent(StatementsWithReturn(parts));
        return _bracesEncloseDeclarations ? ["{", .. declarations, .. statements, "}"] : [.. declarations, "{", .. statements, "}"];
    }
}

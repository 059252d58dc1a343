namespace Alan.Fuzzing.Generation;

internal sealed class ZenoDialect : Dialect
{
    public override Features Features =>
        Features.Loops | Features.LoopJumps | Features.Returns | Features.References | Features.Remainder | Features.InputAndOutput
        | Features.Arrays | Features.Matrices | Features.TruthValues | Features.ForwardCalls | Features.Rich;

    public override int FirstIndex => 1;

    public static List<string> Enclose(string opening, IEnumerable<string> body, string closing) =>
        [opening, .. Indent(body), closing];

    public static string Declare(Slot slot) => $"var {slot.Name} : {TypeOf(slot.Shape)}";

    public override string Comment(string text) => $"% {text}";

    public override string Operator(string op) =>
        op switch { "&&" => "and", "||" => "or", "!" => "not ", "==" => "=", "!=" => "~=", "%" => "mod", _ => op };

    public override string Assign(string target, string value) => $"{target} := {value}";

    public override string CallStatement(string name, IReadOnlyList<string> arguments) => base.CallStatement(name, arguments)[..^1];

    public override string Return(string? value) => $"return {value}".TrimEnd();

    public override string Read(string variable) => Assign(variable, "readInt()");

    public override List<string> Print(Scalar type, string value) => type == Scalar.Bool
        ? If(value, ["writeString(\"yes\\n\")"], ["writeString(\"no\\n\")"])
        : [$"write{(type == Scalar.Byte ? "Char" : type)}({value})", "writeChar('\\n')"];

    public override List<string> If(string condition, List<string> body, List<string>? otherwise) =>
        [$"if {condition} then", .. Indent(body), .. otherwise is null ? [] : (string[])["else", .. Indent(otherwise)], "end if"];

    public override List<string> While(string condition, List<string> body, string name) =>
        Enclose($"while {condition} do", body, "end while");

    public override List<string> Jump(bool leaves, string? loop, string condition) =>
        [$"{(leaves ? "exit" : "continue")} on {condition}"];

    public override List<string> Program(Parts main, string checksum) =>
        [.. main.Variables.Select(Declare), .. main.Routines, .. Enclose("program", PrintingChecksum(main, checksum).Statements, "end program")];

    public override List<string> Routine(Parts parts)
    {
        var (keyword, result) = parts.Signature.Result is { } shape ? ("function", $" : {TypeOf(shape)}") : ("procedure", "");
        var parameters =
            Join(
                parts.Signature.Parameters,
                parameter => $"{((string[])["", "var ", "valres ", "const "])[(int)parameter.Mode]}{parameter.Name} : {TypeOf(parameter.Shape)}");
        return Enclose(
            $"{keyword} {parts.Signature.Name}({parameters}){result}",
            [.. parts.Variables.Select(Declare), .. parts.Routines, .. StatementsWithReturn(parts)],
            $"end {keyword}");
    }

    private static string TypeOf(Shape shape)
    {
        var scalar = shape.Scalar switch { Scalar.Byte => "char", Scalar.Bool => "boolean", var other => Lower(other) };
        var target = shape.Length == 0 ? scalar : $"array[{string.Join(", ", shape.Sizes)}] of {scalar}";
        return !shape.IsPointer ? target : shape.Length == 0 ? $"{target}@" : $"({target})@";
    }
}

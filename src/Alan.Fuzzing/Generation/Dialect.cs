using Alan.CodeAnalysis;

namespace Alan.Fuzzing.Generation;

/// <summary>How one language spells what the generator makes. Statements are lists of lines.</summary>
internal abstract class Dialect
{
    public abstract Features Features { get; }

    public virtual int FirstIndex => 0;

    public static Dialect Of(Language language, Random random) =>
        language == Language.Alan ? new AlanDialect()
        : language == Language.Dana ? new DanaDialect(random)
        : language == Language.Cimple ? new CimpleDialect(random)
        : language == Language.SimpLanPlus ? new SimpLanPlusDialect()
        : new ZenoDialect();

    public abstract string Comment(string text);

    public abstract List<string> Routine(Parts parts);

    public abstract List<string> Program(Parts main, string checksum);

    /// <summary>The spelling of an operator, which is given as in C.</summary>
    public virtual string Operator(string op) => op;

    public virtual string Truth(bool holds) => holds ? "true" : "false";

    public virtual string Group(string condition) => $"({condition})";

    public virtual string Not(string condition) => $"{Operator("!")}{Group(condition)}";

    public virtual string Compare(string left, string op, string right) => $"{left} {Operator(op)} {right}";

    public virtual Term Negate(Term operand) => new($"-{operand.Within(Tightness.Atom)}", Tightness.Loose);

    public virtual string Argument(Slot parameter, string text) => text;

    public virtual string Assign(string target, string value) => $"{target} = {value};";

    public virtual string CallStatement(string name, IReadOnlyList<string> arguments) => $"{name}({string.Join(", ", arguments)});";

    public virtual List<string> If(string condition, List<string> body, List<string>? otherwise) =>
        [$"if ({condition}) {{", .. Indent(body), .. otherwise is null ? [] : (string[])["} else {", .. Indent(otherwise)], "}"];

    public virtual List<string> While(string condition, List<string> body, string name) =>
        [$"while ({condition}) {{", .. Indent(body), "}"];

    /// <summary>Null if the language cannot leave a routine of that kind early.</summary>
    public virtual string? Return(string? value) => value is null ? "return;" : $"return {value};";

    public virtual List<string> Jump(bool leaves, string? loop, string condition) => throw new NotSupportedException();

    public virtual List<string> Print(Scalar type, string value) =>
        [CallStatement(type == Scalar.Int ? "writeInteger" : "writeByte", [value]), CallStatement("writeChar", ["'\\n'"])];

    public virtual string Read(string variable) => Assign(variable, "readInteger()");

    protected List<string> StatementsWithReturn(Parts parts) =>
        parts.Result is null ? parts.Statements : [.. parts.Statements, Return(parts.Result)!];

    protected Parts PrintingChecksum(Parts main, string checksum) =>
        main with { Statements = [.. main.Statements, .. Print(Scalar.Int, checksum)] };

    protected static IEnumerable<string> Indent(IEnumerable<string> lines) => lines.Select(line => "    " + line);

    protected static string Lower(Scalar scalar) => scalar.ToString().ToLowerInvariant();

    protected static string Join<T>(IEnumerable<T> items, Func<T, string> spell) => string.Join(", ", items.Select(spell));
}

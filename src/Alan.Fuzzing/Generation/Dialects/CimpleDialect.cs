namespace Alan.Fuzzing.Generation.Dialects;

/// <summary>Each year of the course has one style of block, so a program keeps to one.</summary>
internal sealed class CimpleDialect(Dice dice) : Dialect(dice)
{
    private readonly bool _bracesEncloseDeclarations = dice.Chance(50);

    public override Features Features => Features.Loops | Features.Returns | Features.References | Features.InputAndOutput
        | Features.Cases | Features.UnaryPlus | Features.FreeLayout;

    public override CommentStyle Comments { get; } = new(null, "#", "#");

    public override string Nothing => "";

    public override IEnumerable<string> Declare(IReadOnlyList<Slot> variables) =>
        [$"declare {Commas(variables.Select(variable => variable.Name))};"];

    public override List<string> Define(Definition definition)
    {
        var routine = definition.Routine;
        var keyword = routine.Result is null ? "procedure" : "function";
        var parameters = Commas(routine.Parameters.Select(parameter => Argument(parameter, parameter.Name)));
        return [$"{keyword} {routine.Name}({parameters})", .. Block(definition)];
    }

    public override List<string> DefineMain(Definition main) => Ended([$"program {main.Routine.Name}", .. Block(main)], ".");

    public override Term Truth(bool holds) => Compare(new("1"), Operator.Equal, new(holds ? "1" : "0"));

    public override Term Group(Term condition) => new($"[{condition}]");

    public override Term Not(Term condition) => new($"not {Group(condition)}");

    // A sign can only begin an expression, and applies to its first term.
    public override Term Sign(char sign, Term operand) => new($"{sign}{operand.AtLeast(Tightness.Product)}", Tightness.Sum);

    public override string Argument(Slot parameter, string text) => $"{(parameter.Mode == Mode.Value ? "in" : "inout")} {text}";

    public override Simple Call(string name, params IReadOnlyList<string> arguments) => new($"call {CallExpression(name, arguments)}");

    public override Statement? Return(Term? value) => value is null ? null : new Simple($"return ({value})");

    public override List<Statement> Print(Scalar type, Term value) => [new Simple($"print({value})")];

    public override Simple ReadInt(string target) => new($"input({target})");

    // With the semicolon that separates it from the next statement, or that ends it as a body.
    protected override List<string> Write(Statement statement) => Ended(WriteBare(statement), ";");

    private List<string> WriteBare(Statement statement) => statement switch
    {
        Simple simple => [simple.Text],
        Choice choice => WriteChoice(choice),
        Loop loop => Under($"while ({loop.Condition})", loop.Body),
        Compound cases => [cases.Opening, .. Indent(cases.Sections.SelectMany(arm => Under(arm.Heading, arm.Body)))],
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private List<string> WriteChoice(Choice choice)
    {
        var first = choice.Clauses[0];
        var lines = Under($"if ({first.Heading})", first.Body);
        var otherwise = choice.AfterFirst;
        return otherwise is null ? lines : [.. lines, .. Under("else", otherwise)];
    }

    private List<string> Under(string heading, List<Statement> body)
    {
        if (body.Count == 1 && Dice.Chance(60))
            return [heading, .. Indent(Write(body))];
        return [heading + " {", .. Sequence(body), "}"];
    }

    // After the last statement the semicolon is optional.
    private List<string> Sequence(List<Statement> statements)
    {
        if (statements is [.. var others, var last and not Verbatim] && Dice.Chance(50))
            return Indent([.. Write(others), .. WriteBare(last)]);
        return Indent(Write(statements));
    }

    private List<string> Block(Definition definition)
    {
        var declarations = Indent(definition.Declarations);
        var statements = Sequence(definition.Statements);
        if (_bracesEncloseDeclarations)
            return ["{", .. declarations, .. statements, "}"];
        return [.. declarations, "{", .. statements, "}"];
    }
}

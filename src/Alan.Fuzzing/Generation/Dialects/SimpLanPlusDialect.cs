namespace Alan.Fuzzing.Generation.Dialects;

internal sealed class SimpLanPlusDialect(Dice dice) : Dialect(dice)
{
    public override Features Features => Features.TruthValues | Features.IfExpressions | Features.NeedsInitialization
        | Features.LateVariables | Features.FreeLayout | Features.LongNames;

    public override CommentStyle Comments { get; } = new("//", "/*", "*/");

    public override IEnumerable<string> Declare(IReadOnlyList<Slot> variables) =>
        variables.Select(variable => Describe(variable) + ";");

    public override List<string> Define(Definition definition)
    {
        var routine = definition.Routine;
        var header = $"{TypeOf(routine.Result)} {routine.Name}({Commas(routine.Parameters.Select(Describe))})";
        return [header + " {", .. Indent(DefineMain(definition)), "}"];
    }

    public override List<string> DefineMain(Definition main) => [.. main.Declarations, .. Write(main.Statements)];

    public override string Spell(Operator op) => op switch
    {
        Operator.And => "&&",
        Operator.Or => "||",
        Operator.Equal => "==",
        _ => base.Spell(op),
    };

    public override Term Not(Term condition) => new($"!{Operand(condition, Tightness.Signed)}", Tightness.Signed);

    // The two share one level.
    public override Term Join(Term left, Operator op, Term right) => Join(left, op, right, Tightness.Disjunction);

    // So do the comparisons, which group to the left.
    public override Term Compare(Term left, Operator op, Term right) =>
        op == Operator.NotEqual ? Not(Compare(left, Operator.Equal, right)) : Join(left, op, right, Tightness.Comparison);

    public override Term Sign(char sign, Term operand) => new($"0 {sign} {operand.Above(Tightness.Sum)}", Tightness.Sum);

    public override Simple Assign(string target, Term value) => new($"{target} = {value}");

    // The expression that ends a body.
    public override Statement? Return(Term? value) => value is null ? null : new Verbatim([value.Text]);

    protected override List<string> Write(Statement statement) => statement switch
    {
        Simple simple => [simple.Text + ";"],
        Choice choice => WriteChoice(choice),
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private static string Describe(Slot slot) => $"{TypeOf(slot.Shape)} {slot.Name}";

    private static string TypeOf(Shape? shape) => shape?.Scalar switch
    {
        null => "void",
        Scalar.Int => "int",
        Scalar.Bool => "bool",
        _ => throw new ArgumentOutOfRangeException(nameof(shape)),
    };

    private List<string> WriteChoice(Choice choice)
    {
        var first = choice.Clauses[0];
        List<string> lines = [$"if ({first.Heading}) {{", .. Indent(Write(first.Body))];
        var otherwise = choice.AfterFirst;
        if (otherwise is not null)
            lines.AddRange(["} else {", .. Indent(Write(otherwise))]);
        return [.. lines, "}"];
    }
}

namespace Alan.Fuzzing.Generation.Dialects;

internal sealed class AlanDialect(Dice dice) : NtuaDialect(dice)
{
    public override Features Features => Shared | Features.Blocks | Features.FreeLayout;

    public override CommentStyle Comments { get; } = new("--", "(*", "*)");

    public override string Nothing => "";

    public override IEnumerable<string> Declare(IReadOnlyList<Slot> variables) =>
        variables.Select(variable => Describe(variable) + ";");

    public override List<string> Define(Definition definition)
    {
        var routine = definition.Routine;
        var result = routine.Result is null ? "proc" : CellOf(routine.Result);
        var header = $"{routine.Name} ({Commas(routine.Parameters.Select(Describe))}) : {result}";
        return [header, .. Indent(definition.Declarations), "{", .. Indent(Write(definition.Statements)), "}"];
    }

    public override string Spell(Operator op) => op switch
    {
        Operator.And => "&",
        Operator.Or => "|",
        Operator.Equal => "==",
        Operator.NotEqual => "!=",
        _ => base.Spell(op),
    };

    // What `!a == b` means is a ruling, so a comparison gets parentheses.
    public override Term Not(Term condition) => new($"!{Operand(condition, Tightness.Signed)}", Tightness.Signed);

    public override Simple Assign(string target, Term value) => new($"{target} = {value}");

    protected override List<string> Write(Statement statement) => statement switch
    {
        Simple simple => [simple.Text + ";"],
        Choice choice => WriteChoice(choice.Clauses, choice.Otherwise),
        Loop loop => Under($"while ({loop.Condition})", loop.Body, isBeforeElse: false),
        Compound block => ["{", .. Indent(Write(block.Sections[0].Body)), "}"],
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private static string Describe(Slot slot)
    {
        var mode = slot.Mode == Mode.Reference ? "reference " : "";
        return $"{slot.Name} : {mode}{CellOf(slot.Shape)} {SizesOf(slot)}".TrimEnd();
    }

    private List<string> WriteChoice(IReadOnlyList<Section> clauses, List<Statement>? otherwise)
    {
        var lines = new List<string>();
        foreach (var (index, clause) in clauses.Index())
        {
            var keyword = index == 0 ? "if" : "else if";
            var isBeforeElse = index < clauses.Count - 1 || otherwise is not null;
            lines.AddRange(Under($"{keyword} ({clause.Heading})", clause.Body, isBeforeElse));
        }

        if (otherwise is not null)
            lines.AddRange(Under("else", otherwise, isBeforeElse: false));
        return lines;
    }

    // Without braces, an `else` that follows would go to an `if` inside the body.
    private List<string> Under(string heading, List<Statement> body, bool isBeforeElse)
    {
        var needsNoBraces = body is [Simple] || (body is [Choice or Loop] && !isBeforeElse);
        if (needsNoBraces && Dice.Chance(75))
            return [heading, .. Indent(Write(body))];
        return [heading + " {", .. Indent(Write(body)), "}"];
    }
}

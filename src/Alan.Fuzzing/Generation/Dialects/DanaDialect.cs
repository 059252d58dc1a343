namespace Alan.Fuzzing.Generation.Dialects;

/// <summary>A program is indented with tabs alone or with spaces alone, so that the width of a tab does not matter.</summary>
internal sealed class DanaDialect(Dice dice) : NtuaDialect(dice)
{
    public override Features Features => Shared | Features.LoopJumps | Features.Matrices | Features.ByteLogic | Features.ForwardCalls;

    public override CommentStyle Comments { get; } = new("#", "(*", "*)");

    public override string Nothing => "skip";

    public override IEnumerable<string> Declare(IReadOnlyList<Slot> variables) =>
        [$"var {NamesOf(variables)} is {TypeOf(variables[0])}"];

    public override List<string> Define(Definition definition) =>
        [$"def {Header(definition.Routine)}", .. Indent(definition.Declarations), .. Block(definition.Statements)];

    public override IEnumerable<string> Announce(Routine routine) => [$"decl {Header(routine)}"];

    // A byte alone as a condition is a ruling.
    public override Term Truth(bool holds) => Compare(base.Truth(holds), Operator.Equal, base.Truth(true));

    public override Simple Call(string name, params IReadOnlyList<string> arguments) =>
        new(arguments.Count == 0 ? name : $"{name}: {Commas(arguments)}");

    public override Statement Return(Term? value) => new Simple(value is null ? "exit" : $"return: {value}");

    public override Statement Jump(bool leaves, string? loop, Term condition)
    {
        var keyword = leaves ? "break" : "continue";
        return new Choice([new(condition.Text, [new Simple(loop is null ? keyword : $"{keyword}: {loop}")])], null);
    }

    protected override List<string> Write(Statement statement) => statement switch
    {
        Simple simple => [simple.Text],
        Choice choice => WriteChoice(choice),
        Loop loop => WriteLoop(loop),
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private static string NamesOf(IEnumerable<Slot> slots) => string.Join(' ', slots.Select(slot => slot.Name));

    private static string TypeOf(Slot slot)
    {
        var sizes = SizesOf(slot);
        var mode = slot.Mode == Mode.Reference && sizes == "" ? "ref " : "";
        return mode + CellOf(slot.Shape) + sizes;
    }

    private static string Header(Routine routine)
    {
        var groups = new List<List<Slot>>();
        foreach (var parameter in routine.Parameters)
        {
            if (groups.Count == 0 || TypeOf(groups[^1][0]) != TypeOf(parameter))
                groups.Add([]);
            groups[^1].Add(parameter);
        }

        var result = routine.Result is null ? "" : $" is {CellOf(routine.Result)}";
        var parameters = Commas(groups.Select(group => $"{NamesOf(group)} as {TypeOf(group[0])}"));
        return routine.Name + result + (groups.Count == 0 ? "" : $": {parameters}");
    }

    private List<string> WriteChoice(Choice choice)
    {
        var lines = new List<string>();
        foreach (var (index, clause) in choice.Clauses.Index())
            lines.AddRange(Under($"{(index == 0 ? "if" : "elif")} {clause.Heading}:", clause.Body));
        if (choice.Otherwise is not null)
            lines.AddRange(Under("else:", choice.Otherwise));
        return lines;
    }

    private List<string> WriteLoop(Loop loop)
    {
        var heading = loop.Name is null ? "loop:" : $"loop {loop.Name}:";
        if (Dice.Chance(30))
            return Under(heading, [new Choice([new(loop.Condition.Text, loop.Body)], [new Simple("break")])]);
        return Under(heading, [Jump(leaves: true, loop: null, Not(loop.Condition)), .. loop.Body]);
    }

    private List<string> Under(string heading, List<Statement> body)
    {
        var fitsTheLine = body is [Simple] or [Simple, Simple];
        if (fitsTheLine && Dice.Chance(50))
            return [$"{heading} {string.Join("  ", Write(body))}"];
        return [heading, .. Block(body)];
    }

    private List<string> Block(List<Statement> body)
    {
        var lines = Indent(body.Count == 0 ? [Nothing] : Write(body));
        return Dice.Chance(20) ? ["begin", .. lines, "end"] : lines;
    }
}

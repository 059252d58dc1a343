namespace Alan.Fuzzing.Generation.Dialects;

internal sealed class ZenoDialect(Dice dice) : Dialect(dice)
{
    public override Features Features => Features.Loops | Features.LoopJumps | Features.Returns | Features.References
        | Features.Remainder | Features.InputAndOutput | Features.Arrays | Features.Matrices | Features.TruthValues
        | Features.ForwardCalls | Features.Rich | Features.Underscores | Features.LateVariables | Features.LongNames;

    public override CommentStyle Comments { get; } = new("%");

    public override int FirstIndex => 1;

    public override IEnumerable<string> Declare(IReadOnlyList<Slot> variables)
    {
        var keyword = variables[0].Mode == Mode.Constant ? "const" : "var";
        return [$"{keyword} {Commas(variables.Select(variable => variable.Name))} : {TypeOf(variables[0].Shape)}"];
    }

    public override List<string> Define(Definition definition)
    {
        var routine = definition.Routine;
        var keyword = routine.Result is null ? "procedure" : "function";
        var omitsList = routine.Parameters.Count == 0 && Dice.Chance(50);
        var parameters = omitsList ? "" : $"({Commas(routine.Parameters.Select(Describe))})";
        var result = routine.Result is null ? "" : $" : {TypeOf(routine.Result)}";
        var body = Indent([.. definition.Declarations, .. Write(definition.Statements)]);
        return [$"{keyword} {routine.Name}{parameters}{result}", .. body, $"end {keyword}"];
    }

    // A routine is visible above its definition too.
    public override List<string> DefineMain(Definition main)
    {
        List<string> program = ["program", .. Indent(Write(main.Statements)), "end program"];
        if (main.LateVariables.Count == 0 && Dice.Chance(40))
            return [.. main.Variables, .. program, .. main.Routines];
        return [.. main.Declarations, .. program];
    }

    public override string Spell(Operator op) => op switch
    {
        Operator.NotEqual => "~=",
        Operator.Divide => Dice.Pick("/", "div"),
        Operator.Remainder => "mod",
        _ => base.Spell(op),
    };

    public override string Element(string array, IEnumerable<Term> indices)
    {
        var place = array[0] == '@' ? $"({array})" : array;
        return Dice.Chance(50) ? $"{place}[{Commas(indices.Select(index => index.Text))}]" : base.Element(place, indices);
    }

    public override string CallExpression(string name, IReadOnlyList<string> arguments) =>
        arguments.Count == 0 && Dice.Chance(40) ? name : base.CallExpression(name, arguments);

    public override Statement Jump(bool leaves, string? loop, Term condition)
    {
        var keyword = leaves ? "exit" : "continue";
        if (Dice.Chance(70))
            return new Simple($"{keyword} on {condition}");
        return new Choice([new(condition.Text, [new Simple(keyword)])], null);
    }

    public override List<Statement> Print(Scalar type, Term value)
    {
        var write = type switch
        {
            Scalar.Int => "writeInt",
            Scalar.Byte => "writeChar",
            Scalar.Real => "writeReal",
            Scalar.Text => "writeString",
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };
        return [Call(write, value.Text), Call("writeChar", @"'\n'")];
    }

    public override Simple ReadInt(string target) => Assign(target, new(CallExpression("readInt", [])));

    protected override List<string> Write(Statement statement) => statement switch
    {
        Simple simple => [simple.Text],
        Choice choice => WriteChoice(choice),
        Loop loop => Enclose([new($"while {loop.Condition} do", loop.Body)], "end while"),
        Compound compound => Enclose(compound.Sections, compound.Closing),
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private List<string> WriteChoice(Choice choice)
    {
        var sections = choice.Clauses
            .Select((clause, index) => clause with { Heading = $"{(index == 0 ? "if" : "elseif")} {clause.Heading} then" })
            .ToList();
        if (choice.Otherwise is not null)
            sections.Add(new("else", choice.Otherwise));
        return Enclose(sections, "end if");
    }

    private List<string> Enclose(IEnumerable<Section> sections, string closing) =>
        [.. sections.SelectMany(section => Indent(Write(section.Body)).Prepend(section.Heading)), closing];

    private string Describe(Slot parameter)
    {
        var mode = parameter.Mode switch
        {
            Mode.Value => Dice.Pick("", "val "),
            Mode.Reference => "var ",
            Mode.ValueResult => "valres ",
            Mode.Constant => "const ",
            _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
        };
        return $"{mode}{parameter.Name} : {TypeOf(parameter.Shape)}";
    }

    private string TypeOf(Shape shape)
    {
        if (shape.IsPointer)
            return shape.Length == 0 ? $"{TypeOf(shape.Target)}@" : $"({TypeOf(shape.Target)})@";
        if (shape.RowLength > 0 && Dice.Chance(50))
            return $"array[{shape.Length}, {shape.RowLength}] of {TypeOf(shape.Element.Element)}";
        if (shape.IsArray)
            return $"array[{shape.Length}] of {TypeOf(shape.Element)}";

        return shape.Scalar switch
        {
            Scalar.Int => "int",
            Scalar.Byte => "char",
            Scalar.Bool => "boolean",
            Scalar.Real => "real",
            Scalar.Text => "string",
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };
    }
}

using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The quads of the compilers course at the University of Ioannina, and its symbol table.</summary>
internal sealed class IoanninaNotation : NumberedNotation
{
    /// <summary>A frame starts with the return address, the access link and the address of the result.</summary>
    public const int FirstOffset = 12;

    public override bool ListsFrames => true;

    protected override bool Halts => true;

    /// <summary>What takes a word of a routine's frame, in order: parameters, variables, temporaries.</summary>
    public static Variable[] SlotsOf(Routine routine) =>
        [.. routine.Parameters, .. routine.Locals, .. routine.MentionedVariables().Where(variable => variable.IsTemporary)];

    public override TemporaryNames CreateNames() => new("T_", 0);

    public override IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries)
    {
        string Value(Operand operand) =>
            operand is Variable { IsTemporary: true } temporary ? temporaries[temporary] : (operand.Root ?? operand).ToString()!;
        foreach (var (number, row) in Rows(program).Index())
        {
            var quad = row.Quad!;
            var fields = row.Kind switch
            {
                RowKind.Begin => $"begin_block, {row.Routine}, _, _",
                RowKind.End => $"end_block, {row.Routine}, _, _",
                RowKind.Halt => "halt, _, _, _",
                RowKind.Jump => $"jump, _, _, {row.Index}",
                RowKind.Argument =>
                    $"par, {Value(quad.Operands[row.Index])}, {(quad.Operands[row.Index] is Address ? "REF" : "CV")}, _",
                RowKind.ResultSlot => $"par, {Value(quad.Result!)}, RET, _",
                _ => quad switch
                {
                    { Opcode: Opcode.Call, Callee.IsLibrary: true } =>
                        quad.Result is null ? $"out, {Value(quad.Left)}, _, _" : $"inp, {Value(quad.Result)}, _, _",
                    { Opcode: Opcode.Call } => $"call, {quad.Callee}, _, _",
                    { Opcode: Opcode.Return } => $"retv, {Value(quad.Left)}, _, _",
                    { Opcode: Opcode.Branch } => $"{Symbol(quad, "=", "<>")}, {Value(quad.Left)}, {Value(quad.Right)}, {row.Index}",
                    _ => string.Join(", ", [Symbol(quad, "", ""), .. FieldsOf(quad).Select(field => field is null ? "_" : Value(field))]),
                },
            };
            yield return new($"{number}: {fields}", row.Line, row.Routine, row.Block, quad);
        }
    }

    public override IEnumerable<ListingLine> ListFrames(QuadProgram program)
    {
        var starts = Rows(program).Index().Where(pair => pair.Item.Kind == RowKind.Begin)
            .ToDictionary(pair => pair.Item.Routine, pair => pair.Index);
        var children = program.Routines.ToLookup(routine => routine.Symbol.ContainingRoutine);
        var temporaries = CreateNames();
        string Frame(Routine routine) => $"start quad {starts[routine]}, framelength {FirstOffset + 4 * SlotsOf(routine).Length}";
        static string Mode(Variable parameter) => parameter.IsReference ? "inout" : "in";

        foreach (var routine in program.Routines)
        {
            yield return new($"scope {routine}: level {routine.Symbol.Depth}, {Frame(routine)}", routine.Line);
            var slots = SlotsOf(routine).Select((slot, index) => new ListingLine(
                $"  {(slot.IsTemporary ? $"{temporaries[slot]}: temporary" : slot.Kind == VariableKind.Local ? $"{slot}: variable" : $"{slot}: {Mode(slot)} parameter")}, offset {FirstOffset + 4 * index}",
                slot.Symbol?.Location?.Start.Line + 1 ?? 0)).ToList();
            slots.InsertRange(
                routine.Parameters.Length + routine.Locals.Length,
                children[routine.Symbol].Select(child =>
                    new ListingLine(
                        $"  {child}: {child.Symbol.Noun}({string.Join(", ", child.Parameters.Select(Mode))}), {Frame(child)}",
                        child.Line)));
            foreach (var line in slots)
                yield return line;
        }
    }

    // Input and output have quads of their own.
    protected override void AddCall(List<Row> rows, Row call)
    {
        if (call.Quad!.Callee!.IsLibrary)
            rows.Add(call);
        else
            AddArguments(rows, call);
    }

    // A procedure has no way to return but through its end.
    protected override void AddReturn(List<Row> rows, Row exit)
    {
        if (exit.Quad!.Operands.IsEmpty)
            AddJump(rows, exit, exit.Routine.Blocks.Length, isImplicit: true);
        else
            rows.Add(exit);
    }
}

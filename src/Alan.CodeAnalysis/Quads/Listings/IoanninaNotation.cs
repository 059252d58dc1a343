using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The quads of the compilers course at the University of Ioannina, and its symbol table.</summary>
internal sealed class IoanninaNotation : NumberedNotation
{
    /// <summary>A frame starts with the return address, the access link and the address of the result.</summary>
    public const int FirstOffset = 12;

    private const int WordSize = 4;
    private const string Blank = "_";

    public override bool ListsFrames => true;

    protected override bool Halts => true;

    protected override int FirstNumber => 0;

    /// <summary>What takes a word of a routine's frame, in order: parameters, variables, temporaries.</summary>
    public static Variable[] SlotsOf(Routine routine) =>
        [.. routine.Parameters, .. routine.Locals, .. routine.MentionedVariables().Where(variable => variable.IsTemporary)];

    public override TemporaryNames CreateNames() => new("T_", 0);

    public override IEnumerable<ListingLine> ListFrames(QuadProgram program)
    {
        var beginnings = Rows(program).Index().Where(pair => pair.Item.Kind == RowKind.Begin);
        var startQuads = beginnings.ToDictionary(pair => pair.Item.Routine, pair => pair.Index);
        var children = program.Routines.ToLookup(routine => routine.Symbol.ContainingRoutine);
        var temporaries = CreateNames();
        string FrameOf(Routine routine) => $"start quad {startQuads[routine]}, framelength {OffsetOf(SlotsOf(routine).Length)}";

        // The entries are in the order in which the course's compiler meets them.
        foreach (var routine in program.Routines)
        {
            yield return new ListingLine($"scope {routine}: level {routine.Symbol.Depth}, {FrameOf(routine)}", routine.Line);

            var slots = SlotsOf(routine);
            var firstTemporary = routine.Parameters.Length + routine.Locals.Length;
            for (var slot = 0; slot < firstTemporary; slot++)
                yield return EntryOf(slots[slot], slot, temporaries);
            foreach (var child in children[routine.Symbol])
            {
                var modes = string.Join(", ", child.Parameters.Select(ModeOf));
                yield return new ListingLine($"  {child}: {child.Symbol.Noun}({modes}), {FrameOf(child)}", child.Line);
            }

            for (var slot = firstTemporary; slot < slots.Length; slot++)
                yield return EntryOf(slots[slot], slot, temporaries);
        }
    }

    // Input and output have quads of their own.
    protected override void AddCall(List<Row> rows, Row call)
    {
        if (call.Quad!.CallsBuiltin)
            rows.Add(call);
        else
            AddCallWithArguments(rows, call);
    }

    // A procedure has no way to return but through its end.
    protected override void AddReturn(List<Row> rows, Row exit)
    {
        if (exit.Quad!.Operands.IsEmpty)
            AddJumpToEnd(rows, exit);
        else
            rows.Add(exit);
    }

    protected override Fields FieldsOf(in Row row) => row.Kind switch
    {
        RowKind.Begin => new("begin_block", row.Routine.Symbol.Name, Blank, Blank),
        RowKind.End => new("end_block", row.Routine.Symbol.Name, Blank, Blank),
        RowKind.Halt => new("halt", Blank, Blank, Blank),
        RowKind.Jump => new("jump", Blank, Blank, new(Row: row.Target)),
        RowKind.Argument => ArgumentFields(row.Quad!.Operands[row.Argument]),
        RowKind.ResultSlot => new("par", row.Quad!.Result!, "RET", Blank),
        RowKind.Quad => QuadFields(row.Quad!, row.Target),
        _ => throw Unhandled.Member(row.Kind),
    };

    private static int OffsetOf(int slot) => FirstOffset + WordSize * slot;

    private static string ModeOf(Variable parameter) => parameter.IsReference ? "inout" : "in";

    private static ListingLine EntryOf(Variable variable, int slot, TemporaryNames temporaries)
    {
        var description = variable.Kind switch
        {
            VariableKind.Temporary => $"{temporaries[variable]}: temporary",
            VariableKind.Local => $"{variable}: variable",
            VariableKind.Parameter or VariableKind.Reference => $"{variable}: {ModeOf(variable)} parameter",
            _ => throw Unhandled.Member(variable.Kind),
        };
        var sourceLine = variable.Symbol?.Location is { } location ? location.Start.Line + 1 : 0;
        return new ListingLine($"  {description}, offset {OffsetOf(slot)}", sourceLine);
    }

    private static string SymbolOf(Relation relation) => relation switch
    {
        Relation.Equal => "=",
        Relation.NotEqual => "<>",
        _ => relation.Symbol(),
    };

    private static Fields ArgumentFields(Operand argument) =>
        argument is Address address ? new("par", address.Variable, "REF", Blank) : new("par", argument, "CV", Blank);

    private static Fields QuadFields(Quad quad, int targetRow) => quad.Opcode switch
    {
        Opcode.Call when !quad.CallsBuiltin => new("call", quad.Callee!.Name, Blank, Blank),
        Opcode.Call when quad.Result is null => new("out", quad.Left, Blank, Blank),
        Opcode.Call => new("inp", quad.Result, Blank, Blank),
        Opcode.Return => new("retv", quad.Left, Blank, Blank),
        Opcode.Branch => new(SymbolOf(quad.Relation), quad.Left, quad.Right, new(Row: targetRow)),
        _ => PlainFields(quad, Blank),
    };
}

using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The quadruples of the compilers course at the National Technical University of Athens.</summary>
internal sealed class NtuaNotation : NumberedNotation
{
    private const string Blank = "-";

    protected override int FirstNumber => 1;

    public override TemporaryNames CreateNames() => new("$", 1);

    protected override FoldedLoads FoldedLoadsOf(Routine routine) => new(routine);

    protected override void AddReturn(List<Row> rows, Row exit)
    {
        if (!exit.Quad!.Operands.IsEmpty)
            rows.Add(exit with { Kind = RowKind.ReturnedValue });
        rows.Add(exit);
    }

    protected override void AddCall(List<Row> rows, Row call)
    {
        var firstArgumentRow = rows.Count;
        AddCallWithArguments(rows, call);
        ArgumentHoisting.Hoist(rows, call, firstArgumentRow);
    }

    protected override Fields FieldsOf(in Row row) => row.Kind switch
    {
        RowKind.Begin => new("unit", row.Routine.Symbol.Name, Blank, Blank),
        RowKind.End => new("endu", row.Routine.Symbol.Name, Blank, Blank),
        RowKind.Jump => new("jump", Blank, Blank, new(Row: row.Target)),
        RowKind.Argument => ArgumentFields(row.Quad!, row.Argument),
        RowKind.ResultSlot => new("par", row.Quad!.Result!, "RET", Blank),
        RowKind.ReturnedValue => new(":=", row.Quad!.Left, Blank, "$$"),
        RowKind.Quad => QuadFields(row.Quad!, row.Target),
        _ => throw Unhandled.Member(row.Kind),
    };

    private static Fields ArgumentFields(Quad call, int argument)
    {
        var operand = call.Operands[argument];
        var isByValue = call.Callee!.Parameters[argument].Mode == PassingMode.Value;
        return isByValue ? new("par", operand, "V", Blank) : new("par", Field.PlaceAt(operand), "R", Blank);
    }

    private static Fields QuadFields(Quad quad, int targetRow) => quad.Opcode switch
    {
        Opcode.Call or Opcode.Convert when quad.Callee is not null => new("call", Blank, Blank, quad.Callee.Name),
        Opcode.Return => new("ret", Blank, Blank, Blank),
        Opcode.Branch => new(quad.Relation.Symbol(), quad.Left, quad.Right, new(Row: targetRow)),
        Opcode.Store => new(":=", quad.Right, Blank, Field.PlaceAt(quad.Left)),
        Opcode.Load => new(":=", Field.PlaceAt(quad.Left), Blank, quad.Result!),
        Opcode.Element => new("array", Field.PlaceAt(quad.Left), quad.Right, quad.Result!),
        _ => PlainFields(quad, Blank),
    };
}

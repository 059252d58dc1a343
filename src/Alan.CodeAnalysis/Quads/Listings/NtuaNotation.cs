using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The quadruples of the compilers course at the National Technical University of Athens.</summary>
internal sealed class NtuaNotation : NumberedNotation
{
    public override TemporaryNames CreateNames() => new("$", 1);

    public override IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries)
    {
        FieldWriter? writer = null;
        foreach (var (index, row) in Rows(program).Index())
        {
            if (row.Kind == RowKind.Begin)
                writer = new FieldWriter(temporaries, new FoldedLoads(row.Routine));
            yield return new QuadLine($"{NumberOf(index)}: {writer!.FieldsOf(row)}", row.Line, row.Routine, row.Block, row.Quad);
        }
    }

    protected override Func<Quad, bool> HiddenQuads(Routine routine) => new FoldedLoads(routine).Contains;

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

    // The course counts from 1.
    private static int NumberOf(int row) => row + 1;

    /// <summary>Spells the rows of one routine.</summary>
    private sealed class FieldWriter(TemporaryNames temporaries, FoldedLoads loads)
    {
        public string FieldsOf(Row row) => row.Kind switch
        {
            RowKind.Begin => $"unit, {row.Routine}, -, -",
            RowKind.End => $"endu, {row.Routine}, -, -",
            RowKind.Jump => $"jump, -, -, {NumberOf(row.Target)}",
            RowKind.Argument => ArgumentFields(row.Quad!, row.Argument),
            RowKind.ResultSlot => $"par, {Value(row.Quad!.Result!)}, RET, -",
            RowKind.ReturnedValue => $":=, {Value(row.Quad!.Left)}, -, $$",
            RowKind.Quad => QuadFields(row.Quad!, row.Target),
            _ => throw Unhandled.Member(row.Kind),
        };

        private string ArgumentFields(Quad call, int argument)
        {
            var operand = call.Operands[argument];
            var isByValue = call.Callee!.Parameters[argument].Mode == PassingMode.Value;
            return isByValue ? $"par, {Value(operand)}, V, -" : $"par, {Place(operand)}, R, -";
        }

        private string QuadFields(Quad quad, int targetRow) => quad.Opcode switch
        {
            Opcode.Call or Opcode.Convert when quad.Callee is not null => $"call, -, -, {quad.Callee}",
            Opcode.Return => "ret, -, -, -",
            Opcode.Branch => $"{quad.Relation.Symbol()}, {Value(quad.Left)}, {Value(quad.Right)}, {NumberOf(targetRow)}",
            Opcode.Store => $":=, {Value(quad.Right)}, -, {Place(quad.Left)}",
            Opcode.Load => $":=, {Place(quad.Left)}, -, {Value(quad.Result!)}",
            Opcode.Element => $"array, {Place(quad.Left)}, {Value(quad.Right)}, {Value(quad.Result!)}",
            _ => PlainFields(quad, Value, blank: "-"),
        };

        /// <summary>What is at an address: <c>x</c> for that of a variable, and else <c>[$1]</c>.</summary>
        private string Place(Operand address) => address is Address direct ? Value(direct.Variable) : $"[{Value(address)}]";

        private string Value(Operand operand)
        {
            if (operand is not Variable { IsTemporary: true } temporary)
                return operand.ToString()!;
            return loads.AddressOf(temporary) is { } address ? Place(address) : temporaries[temporary];
        }
    }
}

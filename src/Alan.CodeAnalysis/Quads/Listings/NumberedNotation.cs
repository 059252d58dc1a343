namespace Alan.CodeAnalysis.Quads;

/// <summary>The notations that number their quads and write each as four fields.</summary>
internal abstract class NumberedNotation : Notation
{
    /// <summary>The rows of the whole program, with jumps resolved to rows.</summary>
    public List<Row> Rows(QuadProgram program)
    {
        var rows = new List<Row>();
        foreach (var routine in program.Routines)
        {
            var (first, end) = (rows.Count, routine.Blocks.Length);
            var starts = new int[end + 1];
            var hidden = HiddenQuads(routine);
            rows.Add(new(RowKind.Begin, routine, Quad.NoBlock, null));
            for (var block = 0; block < end; block++)
            {
                starts[block] = rows.Count;
                foreach (var (index, quad) in routine.Blocks[block].Quads.Index().Where(pair => !hidden(pair.Item)))
                    AddRows(rows, new(RowKind.Quad, routine, block, quad, index));
            }

            starts[end] = rows.Count;
            if (Halts && routine == program.Main)
                rows.Add(new(RowKind.Halt, routine, Quad.NoBlock, null));
            rows.Add(new(RowKind.End, routine, Quad.NoBlock, null));
            for (var i = first; i < rows.Count; i++)
            {
                if (rows[i] is { Kind: RowKind.Jump } or { Kind: RowKind.Quad, Quad.Opcode: Opcode.Branch })
                    rows[i] = rows[i] with { Index = starts[rows[i].Index] };
            }
        }

        return rows;
    }

    /// <summary>Whether the main routine ends in <see cref="RowKind.Halt"/>.</summary>
    protected virtual bool Halts => false;

    /// <summary>Which of a routine's quads are shown as part of another.</summary>
    protected virtual Func<Quad, bool> HiddenQuads(Routine routine) => _ => false;

    protected abstract void AddCall(List<Row> rows, Row call);

    protected abstract void AddReturn(List<Row> rows, Row exit);

    protected static void AddArguments(List<Row> rows, Row call)
    {
        rows.AddRange(Enumerable.Range(0, call.Quad!.Operands.Length)
            .Select(index => call with { Kind = RowKind.Argument, Index = index }));
        if (call.Quad.Result is not null)
            rows.Add(call with { Kind = RowKind.ResultSlot });
        rows.Add(call);
    }

    protected static void AddJump(List<Row> rows, Row row, int block, bool isImplicit)
    {
        if (!isImplicit || block != row.Block + 1)
            rows.Add(row with { Kind = RowKind.Jump, Index = block });
    }

    /// <summary>The two operands and the result, with null for each that the quad lacks.</summary>
    protected static Operand?[] FieldsOf(Quad quad) =>
        [quad.Operands.ElementAtOrDefault(0), quad.Operands.ElementAtOrDefault(1), quad.Result];

    protected static string Symbol(Quad quad, string equal, string notEqual) => quad.Opcode switch
    {
        Opcode.Add => "+",
        Opcode.Subtract => "-",
        Opcode.Multiply => "*",
        Opcode.Divide => "/",
        Opcode.Remainder => "%",
        Opcode.Not => "!",
        Opcode.And => "&",
        Opcode.Or => "|",
        Opcode.Branch => ((string[])[equal, notEqual, "<", "<=", ">", ">="])[(int)quad.Relation],
        Opcode.Copy => ":=",
        Opcode.Fail => $"fail {quad.Error}",

        // The course has no word for it, but a pass from outside the library can make it.
        var other => other.ToString().ToLowerInvariant(),
    };

    private void AddRows(List<Row> rows, Row row)
    {
        var (quad, end) = (row.Quad!, row.Routine.Blocks.Length);
        switch (quad.Opcode)
        {
            case Opcode.Call or Opcode.Convert when quad.Callee is not null:
                AddCall(rows, row);
                break;
            case Opcode.Jump:
                AddJump(rows, row, quad.Target, quad.IsImplicit);
                break;
            case Opcode.Branch:
                if (quad.IsImplicit && quad.Target == row.Block + 1)
                    quad = quad with { Relation = quad.Relation.Negated(), Target = quad.Otherwise, Otherwise = quad.Target };
                rows.Add(row with { Quad = quad, Index = quad.Target });
                AddJump(rows, row, quad.Otherwise, quad.IsImplicit);
                break;

            // These notations have no quad for a missing result: it is what reaching the end of a function means.
            case Opcode.Fail when quad.Error == RuntimeError.MissingResult:
                AddJump(rows, row, end, isImplicit: true);
                break;
            case Opcode.Return when quad.IsImplicit && row.Block + 1 == end:
                break;
            case Opcode.Return:
                AddReturn(rows, row);
                break;
            default:
                rows.Add(row);
                break;
        }
    }
}

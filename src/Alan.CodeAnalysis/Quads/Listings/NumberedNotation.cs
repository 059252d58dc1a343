namespace Alan.CodeAnalysis.Quads;

/// <summary>The notations that number their quads and write each as four fields.</summary>
internal abstract class NumberedNotation : Notation
{
    /// <summary>Whether the main routine ends in <see cref="RowKind.Halt"/>.</summary>
    protected virtual bool Halts => false;

    /// <summary>The rows of the whole program, with jumps resolved to rows.</summary>
    public List<Row> Rows(QuadProgram program)
    {
        var rows = new List<Row>();
        foreach (var routine in program.Routines)
            AddRoutine(rows, routine, halts: Halts && routine == program.Main);
        return rows;
    }

    /// <summary>Which of a routine's quads are shown as part of another.</summary>
    protected virtual Func<Quad, bool> HiddenQuads(Routine routine) => _ => false;

    protected abstract void AddCall(List<Row> rows, Row call);

    protected abstract void AddReturn(List<Row> rows, Row exit);

    /// <summary>Adds a row for each argument, one for the result, and the call itself.</summary>
    protected static void AddCallWithArguments(List<Row> rows, Row call)
    {
        for (var argument = 0; argument < call.Quad!.Operands.Length; argument++)
            rows.Add(call with { Kind = RowKind.Argument, Argument = argument });
        if (call.Quad.Result is not null)
            rows.Add(call with { Kind = RowKind.ResultSlot });
        rows.Add(call);
    }

    protected static void AddJumpToEnd(List<Row> rows, Row row) => AddJump(rows, row, EndOf(row.Routine), isImplicit: true);

    /// <summary>The operator, the two operands and the result, with <paramref name="blank"/> for each that the quad lacks.</summary>
    protected static string PlainFields(Quad quad, Func<Operand, string> nameOf, string blank)
    {
        string Field(Operand? operand) => operand is null ? blank : nameOf(operand);

        var left = Field(quad.Operands.ElementAtOrDefault(0));
        var right = Field(quad.Operands.ElementAtOrDefault(1));
        return $"{OperatorOf(quad)}, {left}, {right}, {Field(quad.Result)}";
    }

    private static string OperatorOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Copy => ":=",
        Opcode.Add => "+",
        Opcode.Subtract => "-",
        Opcode.Multiply => "*",
        Opcode.Divide => "/",
        Opcode.Remainder => "%",
        Opcode.Not => "!",
        Opcode.And => "&",
        Opcode.Or => "|",
        Opcode.Fail => $"fail {quad.Error}",

        // The course has no word for these, but a pass from outside the library can make them.
        Opcode.WholeDivide => "wholedivide",
        Opcode.Negate => "negate",
        Opcode.Convert => "convert",
        Opcode.Element => "element",
        Opcode.Load => "load",
        Opcode.Store => "store",
        Opcode.CheckPointer => "checkpointer",
        Opcode.Call => "call",
        _ => throw Unhandled.Member(quad.Opcode),
    };

    /// <summary>What stands for the end of a routine where a block's index is expected.</summary>
    private static int EndOf(Routine routine) => routine.Blocks.Length;

    private static void AddJump(List<Row> rows, Row row, int block, bool isImplicit)
    {
        var fallsThrough = isImplicit && block == row.Block + 1;
        if (!fallsThrough)
            rows.Add(row with { Kind = RowKind.Jump, Target = block });
    }

    // A branch is a conditional jump and a jump. Where the target is next, turning the test round saves the second.
    private static void AddBranch(List<Row> rows, Row row)
    {
        var branch = row.Quad!;
        if (branch.IsImplicit && branch.Target == row.Block + 1)
            branch = branch.Inverted();
        rows.Add(row with { Quad = branch, Target = branch.Target });
        AddJump(rows, row, branch.Otherwise, branch.IsImplicit);
    }

    private void AddRoutine(List<Row> rows, Routine routine, bool halts)
    {
        var firstRow = rows.Count;
        var rowOfBlock = new int[EndOf(routine) + 1];
        var isHidden = HiddenQuads(routine);
        rows.Add(new Row(RowKind.Begin, routine, Quad.NoBlock, null));
        for (var block = 0; block < routine.Blocks.Length; block++)
        {
            rowOfBlock[block] = rows.Count;
            foreach (var (position, quad) in routine.Blocks[block].Quads.Index())
            {
                if (!isHidden(quad))
                    AddQuad(rows, new Row(RowKind.Quad, routine, block, quad) { Position = position });
            }
        }

        rowOfBlock[EndOf(routine)] = rows.Count;
        if (halts)
            rows.Add(new Row(RowKind.Halt, routine, Quad.NoBlock, null));
        rows.Add(new Row(RowKind.End, routine, Quad.NoBlock, null));

        // Backpatching: every block now has its row.
        for (var row = firstRow; row < rows.Count; row++)
        {
            if (rows[row].HasTarget)
                rows[row] = rows[row] with { Target = rowOfBlock[rows[row].Target] };
        }
    }

    private void AddQuad(List<Row> rows, Row row)
    {
        var quad = row.Quad!;
        switch (quad.Opcode)
        {
            case Opcode.Call or Opcode.Convert when quad.Callee is not null:
                AddCall(rows, row);
                break;
            case Opcode.Jump:
                AddJump(rows, row, quad.Target, quad.IsImplicit);
                break;
            case Opcode.Branch:
                AddBranch(rows, row);
                break;

            // These notations have no quad for a missing result: it is what reaching the end of a function means.
            case Opcode.Fail when quad.Error == RuntimeError.MissingResult:
                AddJumpToEnd(rows, row);
                break;
            case Opcode.Return when quad.IsImplicit && row.Block + 1 == EndOf(row.Routine):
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

using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The notations that number their quads and write each as four fields.</summary>
internal abstract class NumberedNotation : Notation
{
    /// <summary>Whether the main routine ends in <see cref="RowKind.Halt"/>.</summary>
    protected virtual bool Halts => false;

    /// <summary>The number of the program's first row.</summary>
    protected abstract int FirstNumber { get; }

    /// <summary>The rows of the whole program, with jumps resolved to rows.</summary>
    public List<Row> Rows(QuadProgram program)
    {
        var rows = new List<Row>();
        foreach (var routine in program.Routines)
            AddRoutine(rows, program, routine, FoldedLoadsOf(routine), earlierRows: 0);
        return rows;
    }

    public override IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries)
    {
        var text = new ByteBuffer();
        foreach (var row in Print(program, temporaries, text))
        {
            yield return new QuadLine(text.ToString(), row.Line, row.Routine, row.Block, row.Quad);
            text.Clear();
        }
    }

    public override void Write(QuadProgram program, Stream output, CancellationToken cancellationToken)
    {
        var text = new ByteBuffer();
        var temporaries = CreateNames();
        foreach (var row in Print(program, temporaries, text))
        {
            EndLine(text, output, cancellationToken);
            if (row.Kind == RowKind.End)
                temporaries.Forget();
        }

        text.MoveTo(output);
    }

    /// <summary>The loads that are shown as part of another quad; null if the notation shows each by itself.</summary>
    protected virtual FoldedLoads? FoldedLoadsOf(Routine routine) => null;

    protected abstract Fields FieldsOf(in Row row);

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
    protected static Fields PlainFields(Quad quad, string blank)
    {
        Field OrBlank(Operand? operand) => operand is null ? (Field)blank : operand;

        var operands = quad.Operands;
        var left = OrBlank(operands.Length > 0 ? operands[0] : null);
        var right = OrBlank(operands.Length > 1 ? operands[1] : null);
        return new(OperatorOf(quad), left, right, OrBlank(quad.Result));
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

    /// <summary>Prints each row, with no line end, and then yields it.</summary>
    private IEnumerable<Row> Print(QuadProgram program, TemporaryNames temporaries, ByteBuffer text)
    {
        var rows = new List<Row>();
        var earlierRows = 0;
        foreach (var routine in program.Routines)
        {
            var loads = FoldedLoadsOf(routine);
            var printer = new RowPrinter(text, FirstNumber, temporaries, loads);
            rows.Clear();
            rows.EnsureCapacity(2 * routine.Size);
            AddRoutine(rows, program, routine, loads, earlierRows);
            foreach (var row in rows)
            {
                printer.Print(earlierRows, FieldsOf(row));
                earlierRows++;
                yield return row;
            }
        }
    }

    // The earlier rows are those that are no longer in the list.
    private void AddRoutine(List<Row> rows, QuadProgram program, Routine routine, FoldedLoads? loads, int earlierRows)
    {
        var firstRow = rows.Count;
        var rowOfBlock = new int[EndOf(routine) + 1];
        rows.Add(new Row(RowKind.Begin, routine, Quad.NoBlock, null));
        for (var block = 0; block < routine.Blocks.Length; block++)
        {
            rowOfBlock[block] = rows.Count;
            var quads = routine.Blocks[block].Quads;
            for (var position = 0; position < quads.Length; position++)
            {
                if (loads is null || !loads.Contains(quads[position]))
                    AddQuad(rows, new Row(RowKind.Quad, routine, block, quads[position]) { Position = position });
            }
        }

        rowOfBlock[EndOf(routine)] = rows.Count;
        if (Halts && routine == program.Main)
            rows.Add(new Row(RowKind.Halt, routine, Quad.NoBlock, null));
        rows.Add(new Row(RowKind.End, routine, Quad.NoBlock, null));

        // Backpatching: every block now has its row.
        for (var row = firstRow; row < rows.Count; row++)
        {
            if (rows[row].HasTarget)
                rows[row] = rows[row] with { Target = earlierRows + rowOfBlock[rows[row].Target] };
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

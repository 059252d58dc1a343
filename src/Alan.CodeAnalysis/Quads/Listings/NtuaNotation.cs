using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The quadruples of the compilers course at the National Technical University of Athens.</summary>
internal sealed class NtuaNotation : NumberedNotation
{
    private const int MostArgumentsMoved = 32;

    public override TemporaryNames CreateNames() => new("$", 1);

    public override IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries)
    {
        Dictionary<Variable, Quad> loads = [];
        string Place(Operand address) => address is Address { Variable: var variable } ? Value(variable) : $"[{Value(address)}]";
        string Value(Operand operand) =>
            operand is not Variable { IsTemporary: true } temporary ? operand.ToString()!
                : loads.TryGetValue(temporary, out var load) ? Place(load.Left)
                : temporaries[temporary];

        foreach (var (number, row) in Rows(program).Index())
        {
            if (row.Kind == RowKind.Begin)
                loads = LoadsShownAsOperands(row.Routine);
            var quad = row.Quad!;
            var fields = row.Kind switch
            {
                RowKind.Begin => $"unit, {row.Routine}, -, -",
                RowKind.End => $"endu, {row.Routine}, -, -",
                RowKind.Jump => $"jump, -, -, {row.Index + 1}",
                RowKind.Argument when quad.Callee!.Parameters[row.Index].Mode == PassingMode.Value =>
                    $"par, {Value(quad.Operands[row.Index])}, V, -",
                RowKind.Argument => $"par, {Place(quad.Operands[row.Index])}, R, -",
                RowKind.ResultSlot => $"par, {Value(quad.Result!)}, RET, -",
                RowKind.ReturnedValue => $":=, {Value(quad.Left)}, -, $$",
                _ => quad.Opcode switch
                {
                    Opcode.Call or Opcode.Convert when quad.Callee is not null => $"call, -, -, {quad.Callee}",
                    Opcode.Return => "ret, -, -, -",
                    Opcode.Branch => $"{Symbol(quad, "==", "!=")}, {Value(quad.Left)}, {Value(quad.Right)}, {row.Index + 1}",
                    Opcode.Store => $":=, {Value(quad.Right)}, -, {Place(quad.Left)}",
                    Opcode.Load => $":=, {Place(quad.Left)}, -, {Value(quad.Result!)}",
                    Opcode.Element => $"array, {Place(quad.Left)}, {Value(quad.Right)}, {Value(quad.Result!)}",
                    _ => string.Join(", ", [Symbol(quad, "", ""), .. FieldsOf(quad).Select(field => field is null ? "-" : Value(field))]),
                },
            };
            yield return new($"{number + 1}: {fields}", row.Line, row.Routine, row.Block, quad);
        }
    }

    protected override Func<Quad, bool> HiddenQuads(Routine routine)
    {
        var loads = LoadsShownAsOperands(routine);
        return quad => quad.Opcode == Opcode.Load && loads.ContainsKey(quad.Result!);
    }

    protected override void AddReturn(List<Row> rows, Row exit)
    {
        if (!exit.Quad!.Operands.IsEmpty)
            rows.Add(exit with { Kind = RowKind.ReturnedValue });
        rows.Add(exit);
    }

    // The course passes each argument as soon as it is ready. So a `par` moves up past the arithmetic of later arguments.
    protected override void AddCall(List<Row> rows, Row call)
    {
        var (position, arguments) = (rows.Count, call.Quad!.Operands);
        AddArguments(rows, call);
        if (arguments.Length is < 2 or > MostArgumentsMoved)
            return;

        var (quads, index) = (call.Routine.Blocks[call.Block].Quads, call.Index - 1);
        var moved = rows.GetRange(position, arguments.Length - 1);
        rows.RemoveRange(position, moved.Count);
        var needed = new HashSet<Operand>();
        for (var argument = arguments.Length - 1; argument > 0; argument--)
        {
            needed.Add(arguments[argument]);
            for (; index >= 0 && quads[index] is { Result.IsTemporary: true, Callee: null } quad && needed.Contains(quad.Result)
                && !arguments[..argument].Contains(quad.Result); index--)
            {
                needed.UnionWith(quad.Operands);
                position -= ReferenceEquals(rows[position - 1].Quad, quad) ? 1 : 0;
            }

            rows.Insert(position, moved[argument - 1]);
        }
    }

    // The notation has no load: `[$1]` is an operand. That is exact if the value has one use, and nothing is stored before it.
    private static Dictionary<Variable, Quad> LoadsShownAsOperands(Routine routine)
    {
        var mentions = routine.Quads.SelectMany(quad => quad.Operands.Append(quad.Result)).OfType<Variable>()
            .Where(variable => variable.IsTemporary).CountBy(variable => variable).ToDictionary();
        var (shown, pending) = (new Dictionary<Variable, Quad>(), new Dictionary<Operand, Quad>());
        foreach (var quad in routine.Quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (pending.Remove(operand, out var load))
                    shown.Add(load.Result!, load);
            }

            if (quad.Opcode >= Opcode.Store || quad.Result is { IsTemporary: false })
                pending = pending.Count == 0 ? pending : [];
            else if (quad.Opcode == Opcode.Load && mentions[quad.Result!] == 2)
                pending.Add(quad.Result!, quad);
        }

        return shown;
    }
}

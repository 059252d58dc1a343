using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>The C of the Ioannina course, for a program with no subprograms: a labelled statement for each quad.</summary>
/// <remarks><code>
/// 4: &lt;=, i, x, 6         L_4: if (i &lt;= x) goto L_6;
/// </code></remarks>
internal sealed class LabelledQuads
{
    private const int NamesPerDeclaration = 12;
    private const int CommentColumn = 44;

    private readonly QuadProgram _program;
    private readonly IoanninaNotation _notation = new();
    private readonly TemporaryNames _temporaries;
    private readonly List<QuadLine> _listing;

    private LabelledQuads(QuadProgram program)
    {
        _program = program;
        _temporaries = _notation.CreateNames();
        _listing = [.. _notation.List(program, _temporaries)];
    }

    /// <summary>Null if the program has a subprogram.</summary>
    public static string? Write(QuadProgram program)
    {
        if (program.Routines.Length > 1)
            return null;
        WordMachine.RequireSupport(program, "The course's C", Builtin.WriteLine, Builtin.ScanInteger);
        return string.Concat(new LabelledQuads(program).Lines().Select(line => line + "\n")) + RuntimeSources.Whole("labelled-quads.c");
    }

    // No header comes before the program, so no macro can take a name of the source. `print` and `input` are keywords there.
    private IEnumerable<string> Lines()
    {
        yield return "void print(int value);";
        yield return "int input(int line);";
        yield return "int checked_quotient(int dividend, int divisor, int line);";
        yield return "";
        yield return "int main(void)";
        yield return "{";
        foreach (var variables in IoanninaNotation.SlotsOf(_program.Main).Chunk(NamesPerDeclaration))
            yield return $"    int {string.Join(", ", variables.Select(variable => $"{Spell(variable)} = 0"))};";

        yield return "";
        foreach (var (number, row) in _notation.Rows(_program).Index())
        {
            var statement = $"L_{CText.Number(number)}: {StatementOf(row)};";
            yield return $"    {statement,-CommentColumn} {CText.Comment(_listing[number].Text)}";
        }

        yield return "}";
        yield return "";
        yield return $"static const char zero_divisor[] = {MessageOf(RuntimeError.DivisionByZero)};";
        yield return $"static const char bad_input[] = {MessageOf(RuntimeError.BadInput)};";
        yield return "";
    }

    private string MessageOf(RuntimeError error) => CText.Quote(_program.Conventions.Template(error, _program.Path));

    private string Spell(Operand operand) => operand switch
    {
        Constant constant => CText.Number(constant.Integer),
        Variable { IsTemporary: true } temporary => _temporaries[temporary],
        Variable variable => CText.IsReserved(variable.Symbol!.Name) ? variable.Symbol.Name + "_" : variable.Symbol.Name,
        _ => throw new NotSupportedException($"The course's C has no code for {operand}."),
    };

    private string StatementOf(Row row) => row.Kind switch
    {
        RowKind.Begin or RowKind.End => "",
        RowKind.Halt => "return 0",
        RowKind.Jump => $"goto L_{CText.Number(row.Target)}",
        RowKind.Quad => StatementOf(row.Quad!, row.Target),
        _ => throw Unhandled.Member(row.Kind),
    };

    private string StatementOf(Quad quad, int target) => quad.Opcode switch
    {
        Opcode.Branch => $"if ({Spell(quad.Left)} {quad.Relation.Symbol()} {Spell(quad.Right)}) goto L_{CText.Number(target)}",
        Opcode.Call when quad.Result is null => $"print({Spell(quad.Left)})",
        _ => $"{Spell(quad.Result ?? throw WordMachine.Refusal("The course's C", quad))} = {ValueOf(quad)}",
    };

    // Unsigned numbers wrap, as the source's do.
    private string ValueOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Copy => Spell(quad.Left),
        Opcode.Call => $"input({CText.Number(quad.Line)})",
        Opcode.Add => $"(unsigned){Spell(quad.Left)} + {Spell(quad.Right)}",
        Opcode.Subtract => $"(unsigned){Spell(quad.Left)} - {Spell(quad.Right)}",
        Opcode.Multiply => $"(unsigned){Spell(quad.Left)} * {Spell(quad.Right)}",
        Opcode.Divide => $"checked_quotient({Spell(quad.Left)}, {Spell(quad.Right)}, {CText.Number(quad.Line)})",
        _ => throw WordMachine.Refusal("The course's C", quad),
    };
}

using System.Diagnostics;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Zeno's three-address code: labels for numbers, typed operators, and guards that fall through.</summary>
internal sealed class ThreeAddressNotation : Notation
{
    private static readonly string[] Relations = ["eq", "ne", "lt", "le", "gt", "ge"];

    public override TemporaryNames CreateNames() => new("t", 1);

    public override IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries)
    {
        var writer = new Writer(temporaries);
        foreach (var routine in program.Routines.OrderBy(routine => routine.Symbol.Location?.Span.Start ?? -1))
            writer.Write(routine);
        return writer.Lines;
    }

    private static string NameOf(Symbol symbol) =>
        symbol is { Location.Start: var (line, column), Name: not "program" } ? $"{symbol}_{line + 1}_{column + 1}" : symbol.Name;

    private static string NameOf(TypeSymbol type) =>
        type.Kind switch { TypeKind.Byte => "char", TypeKind.Bool => "boolean", _ => type.ToString() };

    private sealed class Writer(TemporaryNames temporaries)
    {
        private readonly Dictionary<int, int> _labels = [];
        private int _labelCount;

        public List<QuadLine> Lines { get; } = [];

        public void Write(Routine routine)
        {
            // Only the blocks that something jumps to get labels, and those are known once the instructions are.
            _labels.Clear();
            var blocks = routine.Blocks.Select((block, index) => Instructions(routine, block, index).ToList()).ToList();
            Lines.Add(new($"{NameOf(routine.Symbol)}:", routine.Line, routine, Quad.NoBlock));
            foreach (var (index, block) in blocks.Index())
            {
                if (_labels.ContainsKey(index))
                    Lines.Add(new($"{Label(index)}:", routine.Blocks[index].Quads[0].Line, routine, index));
                Lines.AddRange(block);
            }
        }

        // `try` and `endtry` stand around each stretch that a handler protects, so no jump ever leaves one.
        private IEnumerable<QuadLine> Instructions(Routine routine, Block block, int index)
        {
            foreach (var quad in block.Quads)
            {
                var lines = Instructions(quad, index + 1);
                foreach (var line in quad.Handler == Quad.NoBlock ? lines : [$"try {Label(quad.Handler)}", .. lines, "endtry"])
                    yield return new("    " + line, quad.Line, routine, index, quad);
            }
        }

        private string[] Instructions(Quad quad, int next) => quad.Opcode switch
        {
            Opcode.Copy => [Assign(quad, Value(quad.Left))],
            Opcode.Negate => [Assign(quad, $"neg_real {Value(quad.Left)}")],
            Opcode.Not => [Assign(quad, $"not {Value(quad.Left)}")],
            Opcode.Convert => [Assign(quad, $"to_{NameOf(quad.Result!.Type)} {Value(quad.Left)}")],
            Opcode.Load => [Assign(quad, $"@{Value(quad.Left)}")],
            Opcode.Store => [$"@{Value(quad.Left)} = {Value(quad.Right)}"],
            Opcode.CheckPointer => [$"nonnull {Value(quad.Left)}"],
            Opcode.Element when quad.IsChecked =>
                [$"bounds {Value(quad.Right)}, {quad.Left.Type.Element!.Length}", .. Instructions(quad.WithoutCheck(), next)],
            Opcode.Element => [Assign(quad, $"elem {Value(quad.Left)}, {Value(quad.Right)}")],
            Opcode.Call => [.. quad.Operands.Select(argument => $"param {Value(argument)}"),
                Assign(quad, $"call {NameOf(quad.Callee!)}, {quad.Operands.Length}")],
            Opcode.Jump => Goto(quad.Target, next),
            Opcode.Branch when quad.Target == next => [$"ifFalse {Condition(quad)} goto {Label(quad.Otherwise)}"],
            Opcode.Branch => [$"if {Condition(quad)} goto {Label(quad.Target)}", .. Goto(quad.Otherwise, next)],
            Opcode.Return => [quad.Operands.IsEmpty ? "return" : $"return {Value(quad.Left)}"],

            // No function of a valid program can reach its end.
            Opcode.Fail => quad.Error == RuntimeError.MissingResult ? [] : ["raise"],
            _ => [Assign(quad, $"{Value(quad.Left)} {OperatorOf(quad)}_{NameOf(quad.Left.Type)} {Value(quad.Right)}")],
        };

        private static string OperatorOf(Quad quad) => quad.Opcode switch
        {
            Opcode.Add => "add",
            Opcode.Subtract => "sub",
            Opcode.Multiply => "mul",
            Opcode.Divide when quad.Left.Type.Kind == TypeKind.Real => "quo",
            Opcode.Divide or Opcode.WholeDivide => "div",
            Opcode.Remainder => "mod",
            Opcode.And => "and",
            Opcode.Or => "or",
            var other => throw new UnreachableException($"{other} is no operator."),
        };

        private string Condition(Quad branch) =>
            branch is { Relation: Relation.NotEqual, Right: Constant { Type.Kind: TypeKind.Bool, Integer: 0 } }
            ? Value(branch.Left)
            : $"{Value(branch.Left)} {Relations[(int)branch.Relation]}_{NameOf(branch.Left.Type)} {Value(branch.Right)}";

        private string[] Goto(int block, int next) => block == next ? [] : [$"goto {Label(block)}"];

        private string Assign(Quad quad, string value) => quad.Result is null ? value : $"{Value(quad.Result)} = {value}";

        private string Label(int block) =>
            $"L{(_labels.TryGetValue(block, out var number) ? number : _labels[block] = ++_labelCount)}";

        private string Value(Operand operand) => operand switch
        {
            Address address => "&" + Value(address.Variable),
            Variable variable => variable.IsTemporary ? temporaries[variable] : NameOf(variable.Symbol!),
            _ => operand.ToString()!,
        };
    }
}

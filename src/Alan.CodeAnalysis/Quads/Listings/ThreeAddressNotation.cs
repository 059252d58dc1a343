using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Zeno's three-address code: labels for numbers, typed operators, and guards that fall through.</summary>
internal sealed class ThreeAddressNotation : Notation
{
    /// <summary>The label of the program's body. It is a keyword, so no declaration has it.</summary>
    private const string ProgramLabel = "program";

    public override TemporaryNames CreateNames() => new("t", 1);

    public override IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries)
    {
        var writer = new Writer(temporaries);
        var inSourceOrder = program.Routines.OrderBy(routine => routine.Symbol.Location?.Span.Start ?? -1);
        foreach (var routine in inSourceOrder)
        {
            foreach (var line in writer.LinesOf(routine))
                yield return line;
        }
    }

    // The place of its declaration tells a name from the same one in another scope.
    private static string NameOf(Symbol symbol)
    {
        if (symbol.Location is not { } location || symbol.Name == ProgramLabel)
            return symbol.Name;
        return $"{symbol}_{location.Start.Line + 1}_{location.Start.Column + 1}";
    }

    private static string NameOf(TypeSymbol type) => type.Kind switch
    {
        TypeKind.Int => "int",
        TypeKind.Byte => "char",
        TypeKind.Bool => "boolean",
        TypeKind.Real => "real",
        TypeKind.String => "string",
        TypeKind.Array or TypeKind.Pointer or TypeKind.Void or TypeKind.Error => type.ToString(),
        _ => throw Unhandled.Member(type.Kind),
    };

    private static string NameOf(Relation relation) => relation switch
    {
        Relation.Equal => "eq",
        Relation.NotEqual => "ne",
        Relation.Less => "lt",
        Relation.LessOrEqual => "le",
        Relation.Greater => "gt",
        Relation.GreaterOrEqual => "ge",
        _ => throw Unhandled.Member(relation),
    };

    private static string BinaryOperatorOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Add => "add",
        Opcode.Subtract => "sub",
        Opcode.Multiply => "mul",
        Opcode.Divide when quad.Left.Type.Kind == TypeKind.Real => "quo",
        Opcode.Divide or Opcode.WholeDivide => "div",
        Opcode.Remainder => "mod",
        Opcode.And => "and",
        Opcode.Or => "or",
        _ => throw Unhandled.Member(quad.Opcode),
    };

    private sealed class Writer(TemporaryNames temporaries)
    {
        /// <summary>The labels of the current routine's blocks. They are numbered through the whole program.</summary>
        private readonly Dictionary<int, string> _labels = [];
        private int _labelCount;

        public IEnumerable<QuadLine> LinesOf(Routine routine)
        {
            // Only the blocks that something jumps to get labels, and those are known once the instructions are.
            _labels.Clear();
            var bodies = routine.Blocks.Select((_, block) => LinesOf(routine, block)).ToList();
            yield return new QuadLine($"{NameOf(routine.Symbol)}:", routine.Line, routine, Quad.NoBlock);
            foreach (var (block, body) in bodies.Index())
            {
                if (_labels.TryGetValue(block, out var label))
                    yield return new QuadLine($"{label}:", routine.Blocks[block].Quads[0].Line, routine, block);
                foreach (var line in body)
                    yield return line;
            }
        }

        private List<QuadLine> LinesOf(Routine routine, int block)
        {
            var lines = new List<QuadLine>();
            foreach (var quad in routine.Blocks[block].Quads)
            {
                var instructions = Instructions(quad, next: block + 1);

                // `try` and `endtry` stand around each stretch that a handler protects, so no jump ever leaves one.
                if (quad.Handler != Quad.NoBlock)
                    instructions = [$"try {Label(quad.Handler)}", .. instructions, "endtry"];
                foreach (var instruction in instructions)
                    lines.Add(new QuadLine("    " + instruction, quad.Line, routine, block, quad));
            }

            return lines;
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
            Opcode.Element when quad.IsChecked => [$"bounds {Value(quad.Right)}, {quad.Left.Type.Element!.Length}", Element(quad)],
            Opcode.Element => [Element(quad)],
            Opcode.Call => Call(quad),
            Opcode.Jump => Goto(quad.Target, next),
            Opcode.Branch when quad.Target == next => [$"ifFalse {Condition(quad)} goto {Label(quad.Otherwise)}"],
            Opcode.Branch => [$"if {Condition(quad)} goto {Label(quad.Target)}", .. Goto(quad.Otherwise, next)],
            Opcode.Return => [quad.Operands.IsEmpty ? "return" : $"return {Value(quad.Left)}"],

            // No function of a valid program can reach its end.
            Opcode.Fail => quad.Error == RuntimeError.MissingResult ? [] : ["raise"],
            _ => [Assign(quad, Infix(quad, BinaryOperatorOf(quad)))],
        };

        private string Element(Quad quad) => Assign(quad, $"elem {Value(quad.Left)}, {Value(quad.Right)}");

        private string[] Call(Quad call)
        {
            var parameters = call.Operands.Select(argument => $"param {Value(argument)}").ToList();
            return [.. parameters, Assign(call, $"call {NameOf(call.Callee!)}, {parameters.Count}")];
        }

        private string Condition(Quad branch)
        {
            var testsTruth = branch is { Relation: Relation.NotEqual, Right: Constant { Type.Kind: TypeKind.Bool, Integer: 0 } };
            return testsTruth ? Value(branch.Left) : Infix(branch, NameOf(branch.Relation));
        }

        private string Infix(Quad quad, string name) => $"{Value(quad.Left)} {name}_{NameOf(quad.Left.Type)} {Value(quad.Right)}";

        private string[] Goto(int block, int next) => block == next ? [] : [$"goto {Label(block)}"];

        private string Assign(Quad quad, string value) => quad.Result is null ? value : $"{Value(quad.Result)} = {value}";

        private string Label(int block)
        {
            if (!_labels.TryGetValue(block, out var label))
            {
                _labelCount++;
                label = $"L{_labelCount}";
                _labels.Add(block, label);
            }

            return label;
        }

        private string Value(Operand operand) => operand switch
        {
            Address address => "&" + Value(address.Variable),
            Variable variable => variable.IsTemporary ? temporaries[variable] : NameOf(variable.Symbol!),
            _ => operand.ToString()!,
        };
    }
}

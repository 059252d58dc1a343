using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.C;

internal sealed partial class FunctionWriter
{
    private static Expression Atom(string text) => new(text, IsAtom: true);

    private static string OperatorOf(Condition condition) => condition switch
    {
        Condition.Eq => "==",
        Condition.Ne => "!=",
        Condition.Lt => "<",
        Condition.Le => "<=",
        Condition.Gt => ">",
        Condition.Ge => ">=",
        _ => throw new NotSupportedException($"C has no operator for {condition}."),
    };

    /// <summary>An operand where it stands alone.</summary>
    private string Whole(Value value) => ExpressionOf(value).Text;

    /// <summary>An operand of an operator.</summary>
    private string Part(Value value)
    {
        var expression = ExpressionOf(value);
        return expression.IsAtom ? expression.Text : $"({expression.Text})";
    }

    /// <summary>The variable whose address an operand is; null if it is anything else.</summary>
    private Memory? MemoryAt(Value address) => address.Kind switch
    {
        ValueKind.Slot => _slots[address],
        ValueKind.Global => _program.Globals[address.Index],
        _ => null,
    };

    private Expression ExpressionOf(Value value)
    {
        if (MemoryAt(value) is { } memory)
            return Atom(memory.Address);
        if (value.IsRegister)
            return _folded.TryGetValue(value, out var definition) ? ExpressionOf(definition) : Atom(_registers[value]);

        var constant = CText.OfConstant(value);
        return new(constant, IsAtom: !constant.StartsWith('-'));
    }

    private Expression ExpressionOf(Instruction instruction)
    {
        var (op, a, b, _) = instruction;
        var mayWrap = a.Type == LowType.I32 && !instruction.Has(Marks.NoWrap);
        var mayDivideByMinusOne = a.Type == LowType.I32 && b is not { IsConstant: true, Bits: > 0 };
        Expression Infix(string symbol) => new($"{Part(a)} {symbol} {Part(b)}", IsAtom: false);
        Expression Named(string name) => Atom($"{name}({Whole(a)}, {Whole(b)})");

        // The operands of an unsigned division are never negative.
        return op switch
        {
            Op.Copy => ExpressionOf(a),
            Op.Add => mayWrap ? Named("ADD") : Infix("+"),
            Op.Subtract => mayWrap ? Named("SUB") : Infix("-"),
            Op.Multiply => mayWrap ? Named("MUL") : Infix("*"),
            Op.Divide or Op.DivideUnsigned => mayDivideByMinusOne ? Named("alan_quotient") : Infix("/"),
            Op.Remainder or Op.RemainderUnsigned => mayDivideByMinusOne ? Named("alan_modulo") : Infix("%"),
            Op.And => Infix("&"),
            Op.Or => Infix("|"),
            Op.Negate => new($"-{Part(a)}", IsAtom: false),
            Op.Compare => new(Comparison(instruction), IsAtom: false),
            Op.Offset => Atom($"ELEMENT({Whole(a)}, {Whole(b)}, {Whole(instruction.C)})"),
            Op.Load => Atom(CellOf(instruction)),
            _ => throw new NotSupportedException($"C has no code for {op}."),
        };
    }

    private string Comparison(Instruction test) => test.Condition == Condition.Below
        ? $"{Unsigned(test.A)} < {Unsigned(test.B)}"
        : $"{Compared(test.A)} {OperatorOf(test.Condition)} {Compared(test.B)}";

    // With a NaN, neither an ordering nor its opposite holds.
    private string Negation(Instruction test)
    {
        if (test.Condition == Condition.Below)
            return $"{Unsigned(test.A)} >= {Unsigned(test.B)}";
        var isOrderingOfReals = test.A.Type == LowType.F64 && test.Condition is not (Condition.Eq or Condition.Ne);
        return isOrderingOfReals ? $"!({Comparison(test)})" : Comparison(test with { Condition = test.Condition.Negated() });
    }

    private string Unsigned(Value value) => value is { IsConstant: true, Bits: >= 0 } ? Whole(value) : $"(uint32_t){Part(value)}";

    // Pointers to different types cannot be compared.
    private string Compared(Value value) => MemoryAt(value) is null ? Part(value) : $"(void *){Part(value)}";

    /// <summary>What a load or a store reaches: a variable or an element by its name, if it can.</summary>
    private string CellOf(Instruction access)
    {
        var pointer = $"({CText.Of(access.Cell)}*)";
        if (access.Displacement != 0)
            return $"*{pointer}ELEMENT({Whole(access.A)}, {CText.Number(access.Displacement)}, 1)";
        if (MemoryAt(access.A) is { IsArray: false } variable && variable.Cell == access.Cell)
            return variable.Name;

        // A pointer may be smaller than its cell.
        var offset = _folded.GetValueOrDefault(access.A);
        var isElement = offset.Op == Op.Offset && offset.C.Bits == access.Cell.SizeOn(_module.Machine);
        if (!isElement || access.Cell == LowType.Ptr)
            return $"*{pointer}{Part(access.A)}";

        var isDeclared = MemoryAt(offset.A) is { IsArray: true } array && array.Cell == access.Cell;
        return isDeclared ? $"{Whole(offset.A)}[{Whole(offset.B)}]" : $"({pointer}{Part(offset.A)})[{Whole(offset.B)}]";
    }

    /// <summary>The text of an expression, and whether it needs no parentheses as an operand.</summary>
    private readonly record struct Expression(string Text, bool IsAtom);
}

using System.Text;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>Prints code and data for GNU <c>as</c>, in the course's form: <c>label:⇥mnemonic⇥operands</c>.</summary>
internal sealed class AssemblyPrinter(ProgramSymbols symbols, SourceText source, ByteBuffer text)
{
    private const int LongestComment = 100;
    private const int UsualLineLength = 36;
    private const int BytesPerLine = 64;

    private static readonly string[] FirstRegisters = ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"];

    // By number.
    private static readonly byte[][] ByteNames = NameRegisters(name => name.TrimEnd('x') + "l", "b");
    private static readonly byte[][] IntNames = NameRegisters(name => "e" + name, "d");
    private static readonly byte[][] LongNames = NameRegisters(name => "r" + name, "");

    /// <summary>The symbol of the function in hand, which makes its labels unique.</summary>
    private int _function;
    private bool _hasLabel;

    /// <summary>Hears the source line of each instruction, once it is printed.</summary>
    public Action<int>? AfterInstruction { get; init; }

    public void PrintDirective(string directive) => text.Append("\t"u8).Append(directive).Append("\n"u8);

    public void PrintFunction(int symbol, int alignment, ReadOnlySpan<MachineInstruction> code)
    {
        _function = symbol;
        text.Reserve(UsualLineLength * code.Length);
        Begin(symbol, alignment);
        var line = 0;
        foreach (ref readonly var instruction in code)
        {
            if (instruction.Mnemonic == Mnemonic.Label)
            {
                PrintLabel(instruction.Target);
                continue;
            }

            Print(instruction);
            if (instruction.Line != line && instruction.Line != 0 && instruction.Mnemonic != Mnemonic.Align)
            {
                line = instruction.Line;
                PrintComment(line, isAfterOperands: instruction.Target.Exists);
            }

            EndLine();
            AfterInstruction?.Invoke(instruction.Line);
        }
    }

    public void PrintData(Platform platform, IEnumerable<(int Symbol, Section Section)> data)
    {
        foreach (var group in data.GroupBy(item => item.Section.Kind))
        {
            PrintDirective(platform.DirectiveFor(group.Key));
            foreach (var (symbol, section) in group)
                PrintData(symbol, section);
        }
    }

    private void PrintData(int symbol, Section section)
    {
        Begin(symbol, section.Alignment);
        if (section.Kind == SectionKind.Zeros)
            text.Append("\t.zero\t"u8).AppendDecimal(section.Size).Append("\n"u8);
        else if (section.WordsInRow > 0)
            PrintTable(section);
        else
            PrintBytes(section.Contents.Span);
        _hasLabel = false;
    }

    private static byte[][] NameRegisters(Func<string, string> nameOfFirst, string suffix)
    {
        string NameOf(int number) => number < FirstRegisters.Length ? nameOfFirst(FirstRegisters[number]) : $"r{number}{suffix}";
        return [.. Enumerable.Range(0, 2 * FirstRegisters.Length).Select(number => Encoding.ASCII.GetBytes("%" + NameOf(number)))];
    }

    private static ReadOnlySpan<byte> SuffixOf(Width width) => width switch
    {
        Width.Implied => ""u8,
        Width.Byte => "b"u8,
        Width.Int => "l"u8,
        Width.Long => "q"u8,
        _ => throw Unhandled.Member(width),
    };

    private void Begin(int symbol, int alignment)
    {
        if (ProgramSymbols.IsExported(symbol))
            text.Append("\t.globl\t"u8).Append(symbols.SpellingOf(symbol)).Append("\n"u8);
        if (alignment > 1)
            text.Append("\t.p2align\t"u8).AppendDecimal(int.Log2(alignment)).Append("\n"u8);
        text.Append(symbols.SpellingOf(symbol)).Append(":"u8);
        _hasLabel = true;
    }

    private void EndLine()
    {
        text.Append("\n"u8);
        _hasLabel = false;
    }

    // A label shares its line with an instruction, so of two in a row the first gets a directive that does nothing.
    private void PrintLabel(Operand label)
    {
        if (_hasLabel)
            text.Append("\t.p2align\t0\n"u8);
        Print(label, Width.Implied);
        text.Append(":"u8);
        _hasLabel = true;
    }

    private void Print(in MachineInstruction instruction)
    {
        var form = Form.Of(instruction.Mnemonic);
        text.Append("\t"u8).Append(form.Name).Append(instruction.Condition.Suffix());
        if (!form.IsWhole)
            text.Append(SuffixOf(instruction.Width));
        if (!instruction.Target.Exists)
            return;

        text.Append("\t"u8);
        if (instruction.Source.Exists)
        {
            Print(instruction.Source, form.SourceWidth == Width.Implied ? instruction.Width : form.SourceWidth);
            text.Append(", "u8);
        }

        if (instruction.Mnemonic == Mnemonic.Align)
            text.AppendDecimal(instruction.Target.Number);
        else
            Print(instruction.Target, instruction.Width);
    }

    private void Print(Operand operand, Width width)
    {
        switch (operand.Kind)
        {
            case OperandKind.Register:
                Print(operand.Base, width);
                break;
            case OperandKind.Immediate:
                text.Append("$"u8);
                PrintSum(operand.Symbol, operand.Number);
                break;
            case OperandKind.Memory or OperandKind.Address:
                PrintAddress(operand);
                break;
            case OperandKind.Label:
                text.Append(symbols.LabelPrefix).AppendDecimal(_function).Append("_"u8).AppendDecimal(operand.Number);
                break;
            case OperandKind.Function:
                text.Append(symbols.SpellingOf(operand.Symbol));
                break;
            default:
                throw Unhandled.Member(operand.Kind);
        }
    }

    private void Print(Register register, Width width)
    {
        if (register.IsReal())
            text.Append("%xmm"u8).AppendDecimal(register.Number());
        else if (width == Width.Byte)
            text.Append(ByteNames[register.Number()]);
        else
            text.Append((width == Width.Int ? IntNames : LongNames)[register.Number()]);
    }

    private void PrintSum(int symbol, long number)
    {
        if (symbol != 0)
            text.Append(symbols.SpellingOf(symbol)).Append(number > 0 ? "+"u8 : ""u8);
        if (symbol == 0 || number != 0)
            text.AppendDecimal(number);
    }

    private void PrintAddress(Operand address)
    {
        if (address.Symbol != 0 || address.Number != 0)
            PrintSum(address.Symbol, address.Number);

        text.Append("("u8);
        if (address.Base != Register.None)
            Print(address.Base, Width.Long);
        else if (address.Index == Register.None)
            text.Append("%rip"u8);
        if (address.Index != Register.None)
            text.Append(","u8).Append(LongNames[address.Index.Number()]).Append(","u8).AppendDecimal(address.Scale);
        text.Append(")"u8);
    }

    // The user's text must not end the comment, or add a field to the line.
    private void PrintComment(int line, bool isAfterOperands)
    {
        text.Append(isAfterOperands ? "  # "u8 : "\t# "u8).AppendDecimal(line);
        if (line > source.LineCount)
            return;

        var span = source.GetLineSpan(line - 1);
        var words = source.ToString().AsSpan(span.Start, Math.Min(span.Length, 2 * LongestComment)).Trim();
        words = words[..Math.Min(words.Length, LongestComment)];
        var isPlain = !words.ContainsAnyExceptInRange(' ', '~');
        text.Append(": "u8).Append(isPlain ? words : Printable.Escape(words.ToString().Replace('\t', ' ')));
    }

    private void PrintBytes(ReadOnlySpan<byte> bytes)
    {
        for (var start = 0; start < bytes.Length; start += BytesPerLine)
        {
            text.Append("\t.ascii\t\""u8);
            foreach (var value in bytes.Slice(start, Math.Min(BytesPerLine, bytes.Length - start)))
            {
                if ((char)value is >= ' ' and <= '~' and not ('"' or '\\'))
                    text.Append(value);
                else
                    text.Append("\\"u8).AppendDecimal(value >> 6).AppendDecimal(value >> 3 & 7).AppendDecimal(value & 7);
            }

            text.Append("\"\n"u8);
        }
    }

    /// <summary>Words of 64 bits, some of which are addresses.</summary>
    private void PrintTable(Section section)
    {
        var relocations = section.Relocations.AsSpan();
        for (var offset = 0; offset < section.Size; offset += sizeof(long))
        {
            var address = relocations is [var next, ..] && next.Offset == offset ? next : default;
            if (offset == 0)
                text.Append("\t.quad\t"u8);
            else
                text.Append(offset / sizeof(long) % section.WordsInRow == 0 ? "\n\t.quad\t"u8 : ", "u8);

            PrintSum(address.Symbol, address.Addend + BitConverter.ToInt64(section.Contents.Span[offset..]));
            relocations = address.Symbol == 0 ? relocations : relocations[1..];
        }

        text.Append("\n"u8);
    }
}

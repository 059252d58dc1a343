using System.Globalization;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Reads the text of SVM bytecode.</summary>
internal sealed partial class SvmAssembler(SourceText source)
{
    public static readonly string[] Registers = ["A0", "T1", "T2", "SP", "FP", "AL", "RA"];

    private static readonly Dictionary<string, SvmOpcode> Mnemonics = Enum.GetValues<SvmOpcode>().Skip(1)
        .ToDictionary(opcode => opcode.ToString().ToLowerInvariant());

    private readonly string _text = source.ToString();
    private readonly Dictionary<string, (int Address, TextSpan Span)> _labels = [];
    private readonly List<(int Address, TextSpan Span)> _uses = [];
    private TextSpan _token, _previous;

    public List<SvmInstruction> Code { get; } = [];

    public DiagnosticBag Diagnostics { get; } = new(source);

    private string Word => source.ToString(_token);

    private bool AtLabel =>
        _token.Length > 0 && char.IsAsciiLetter(_text[_token.Start]) && !Mnemonics.ContainsKey(Word) && !Registers.Contains(Word);

    public void Assemble()
    {
        if (source.IsTooLarge)
        {
            Diagnostics.Report(default, SyntaxMessages.TooLarge());
            return;
        }

        for (Advance(); _token.Length > 0 && Diagnostics.Count <= SyntaxLimits.Errors;)
        {
            if (Mnemonics.TryGetValue(Word, out var opcode) ? Instruction(opcode) : LabelDefinition())
                continue;

            // The rest of the line, up to anything that can start afresh, belongs to the same mistake.
            while (_token.Length > 0 && !Mnemonics.ContainsKey(Word) && !source.HasLineBreak(_previous.End, _token.Start))
                Advance();
        }

        foreach (var (address, span) in _uses)
        {
            if (_labels.TryGetValue(source.ToString(span), out var label))
                Code[address] = Code[address] with { N = label.Address };
            else
                Diagnostics.Report(
                    span,
                    SvmMessages.UndefinedLabel(source.ToString(span)),
                    Diagnostics.Count < 100 ? Suggest(span, _labels.Keys) : null);
        }
    }

    /// <summary>
    /// The operands of an instruction: registers R and Q, a number N, a label L, either of those two (V), and punctuation.
    /// </summary>
    private static string ShapeOf(SvmOpcode opcode) => opcode switch
    {
        SvmOpcode.Load or SvmOpcode.Store => "RN(Q)",
        SvmOpcode.Storei or (>= SvmOpcode.Addi and <= SvmOpcode.Divi) => "RN",
        >= SvmOpcode.Move and <= SvmOpcode.Div => "RQ",
        SvmOpcode.Push => "V",
        SvmOpcode.Pushr or SvmOpcode.Popr or SvmOpcode.Rsub => "R",
        SvmOpcode.B or SvmOpcode.Jsub => "L",
        >= SvmOpcode.Beq and <= SvmOpcode.Bgeq => "RQL",
        _ => "",
    };

    [GeneratedRegex(@"\G(?:[ \t\r\n\u00A0\uFEFF\x1A]|//[^\r\n]*)*(?<token>-?[0-9][A-Za-z0-9]*|[A-Za-z][A-Za-z0-9]*|[\s\S]|)")]
    private static partial Regex NextToken();

    [GeneratedRegex("^(0|-?[1-9][0-9]*)$")]
    private static partial Regex Number();

    private void Advance()
    {
        var token = NextToken().Match(_text, _token.End).Groups["token"];
        (_previous, _token) = (_token, new(token.Index, token.Length));
    }

    private SuggestedFix? Suggest(TextSpan span, IEnumerable<string> candidates) =>
        Spelling.Nearest(source.ToString(span), candidates) is { } nearest ? SuggestedFix.Replace(span, nearest) : null;

    private bool LabelDefinition()
    {
        var (name, span, isLabel) = (Word, _token, AtLabel);
        Advance();
        if (!isLabel || Word != ":")
        {
            Diagnostics.Report(span, SvmMessages.UnknownInstruction(name), Suggest(span, Mnemonics.Keys));
            return false;
        }

        if (!_labels.TryAdd(name, (Code.Count, span)))
            Diagnostics.Report(span, SvmMessages.LabelDefinedTwice(name), null, (_labels[name].Span, "it is first defined here"));
        Advance();
        return true;
    }

    private bool Instruction(SvmOpcode opcode)
    {
        var (mnemonic, instruction) = (Word, new SvmInstruction(opcode, 0, 0, 0, source.GetLinePosition(_token.Start).Line + 1));
        Advance();
        foreach (var part in ShapeOf(opcode))
        {
            if (part is 'R' or 'Q' && Array.IndexOf(Registers, Word) is >= 0 and var register)
                instruction = part == 'R' ? instruction with { R = (byte)register } : instruction with { Q = (byte)register };
            else if (part is 'N' or 'V' && Number().IsMatch(Word)
                && int.TryParse(Word, CultureInfo.InvariantCulture, out var number))
                instruction = instruction with { N = number };
            else if (part is 'L' or 'V' && AtLabel)
                _uses.Add((Code.Count, _token));
            else if (part is not ('(' or ')') || Word != part.ToString())
                return Refuse(mnemonic, part);
            Advance();
        }

        Code.Add(instruction);
        if (opcode is >= SvmOpcode.B and <= SvmOpcode.Bgeq)
            Code.Add(default);
        return true;
    }

    private bool Refuse(string mnemonic, char part)
    {
        var expected = part switch
        {
            'R' or 'Q' => $"a register ({string.Join(' ', Registers)})",
            'N' => "a number of 32 bits with no leading zero",
            'L' => "a label",
            'V' => "a label, or a number of 32 bits with no leading zero",
            _ => $"`{part}`",
        };
        var isAbsent = _token.Length == 0 || source.HasLineBreak(_previous.End, _token.Start);
        Diagnostics.Report(
            isAbsent ? _previous : _token,
            SvmMessages.BadOperand(mnemonic, expected, _token.Length == 0 ? "the end of the file" : Printable.Quote(Word)));
        return false;
    }
}

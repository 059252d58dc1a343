using System.Globalization;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Reads the text of SVM bytecode.</summary>
internal sealed partial class SvmAssembler(SourceText source)
{
    /// <summary>A suggestion costs a look at every label, so only the first errors get one.</summary>
    private const int MaxErrorsWithSuggestions = 100;

    private readonly string _text = source.ToString();
    private readonly Dictionary<string, (int Address, TextSpan Span)> _labels = [];

    /// <summary>Each mention of a label, with the address of its instruction.</summary>
    private readonly List<(int Address, TextSpan Span)> _uses = [];
    private TextSpan _token;
    private TextSpan _previous;

    public List<SvmInstruction> Code { get; } = [];

    public DiagnosticBag Diagnostics { get; } = new(source);

    /// <summary>The text of the current token.</summary>
    private string Word { get; set; } = "";

    private bool IsAtEnd => _token.Length == 0;

    private bool IsAtMnemonic => SvmFacts.Opcodes.ContainsKey(Word);

    private bool IsAtLabel => !IsAtEnd && char.IsAsciiLetter(Word[0]) && !IsAtMnemonic && !SvmFacts.Registers.ContainsKey(Word);

    private bool IsPastEndOfLine => IsAtEnd || source.HasLineBreak(_previous.End, _token.Start);

    public void Assemble()
    {
        if (source.IsTooLarge)
        {
            Diagnostics.Report(default, SyntaxMessages.TooLarge());
            return;
        }

        Advance();
        while (!IsAtEnd && Diagnostics.Count <= SyntaxLimits.Errors)
        {
            var isWellFormed = IsAtMnemonic ? TryReadInstruction() : TryReadLabelDefinition();
            if (!isWellFormed)
                SkipRestOfMistake();
        }

        ResolveLabels();
    }

    /// <summary>
    /// Whether it starts, after any labels, with a mnemonic and then a word, a number or the end. A program may start with the same
    /// name, but then has a symbol after it. This reads no further, so a slip in the first instruction is told as one.
    /// </summary>
    public bool StartsWithInstructions()
    {
        if (source.IsTooLarge)
            return false;

        Advance();
        while (IsAtLabel)
        {
            Advance();
            if (Word != ":")
                return false;
            Advance();
        }

        if (!IsAtMnemonic)
            return false;

        Advance();
        return IsAtEnd || char.IsAsciiLetterOrDigit(Word[^1]);
    }

    private static string Describe(SvmOperand operand) => operand switch
    {
        SvmOperand.FirstRegister or SvmOperand.SecondRegister => $"a register ({string.Join(' ', SvmFacts.Registers.Keys)})",
        SvmOperand.Number => "a number of 32 bits with no leading zero",
        SvmOperand.Label => "a label",
        SvmOperand.NumberOrLabel => "a label, or a number of 32 bits with no leading zero",
        SvmOperand.OpenParenthesis => "`(`",
        SvmOperand.CloseParenthesis => "`)`",
        _ => throw Unhandled.Member(operand),
    };

    // White space and comments, and then a number, a word, any other character, or the end.
    [GeneratedRegex(@"\G(?:[ \t\r\n\u00A0\uFEFF\x1A]|//[^\r\n]*)*(?<token>-?[0-9][A-Za-z0-9]*|[A-Za-z][A-Za-z0-9]*|[\s\S]|)")]
    private static partial Regex NextToken();

    [GeneratedRegex("^(0|-?[1-9][0-9]*)$")]
    private static partial Regex Number();

    private void Advance()
    {
        var token = NextToken().Match(_text, _token.End).Groups["token"];
        _previous = _token;
        _token = new TextSpan(token.Index, token.Length);
        Word = token.Value;
    }

    // The rest of the line, up to anything that can start afresh, belongs to the same mistake.
    private void SkipRestOfMistake()
    {
        while (!IsPastEndOfLine && !IsAtMnemonic)
            Advance();
    }

    private bool TryReadLabelDefinition()
    {
        var name = Word;
        var span = _token;
        var isLabel = IsAtLabel;
        Advance();
        if (!isLabel || Word != ":")
        {
            Diagnostics.Report(span, SvmMessages.UnknownInstruction(name), Suggest(span, SvmFacts.Opcodes.Keys));
            return false;
        }

        if (!_labels.TryAdd(name, (Code.Count, span)))
            Diagnostics.Report(span, SvmMessages.LabelDefinedTwice(name), null, (_labels[name].Span, "it is first defined here"));
        Advance();
        return true;
    }

    private bool TryReadInstruction()
    {
        var opcode = SvmFacts.Opcodes[Word];
        var (mnemonic, operands) = opcode.Syntax();
        var instruction = new SvmInstruction(opcode, source.GetLinePosition(_token.Start).Line + 1);
        Advance();
        foreach (var operand in operands)
        {
            if (!TryReadOperand(operand, ref instruction))
            {
                ReportBadOperand(mnemonic, operand);
                return false;
            }

            Advance();
        }

        Code.Add(instruction);
        if (opcode.IsBranch())
            Code.Add(new SvmInstruction(SvmOpcode.None, Line: 0));
        return true;
    }

    private bool TryReadOperand(SvmOperand operand, ref SvmInstruction instruction) => operand switch
    {
        SvmOperand.FirstRegister or SvmOperand.SecondRegister => TryReadRegister(operand, ref instruction),
        SvmOperand.Number => TryReadNumber(ref instruction),
        SvmOperand.Label => TryReadLabel(),
        SvmOperand.NumberOrLabel => TryReadNumber(ref instruction) || TryReadLabel(),
        SvmOperand.OpenParenthesis => Word == "(",
        SvmOperand.CloseParenthesis => Word == ")",
        _ => throw Unhandled.Member(operand),
    };

    private bool TryReadRegister(SvmOperand operand, ref SvmInstruction instruction)
    {
        if (!SvmFacts.Registers.TryGetValue(Word, out var register))
            return false;

        instruction = operand == SvmOperand.FirstRegister ? instruction with { First = register } : instruction with { Second = register };
        return true;
    }

    private bool TryReadNumber(ref SvmInstruction instruction)
    {
        if (!Number().IsMatch(Word) || !int.TryParse(Word, CultureInfo.InvariantCulture, out var number))
            return false;

        instruction = instruction with { Number = number };
        return true;
    }

    private bool TryReadLabel()
    {
        if (!IsAtLabel)
            return false;

        _uses.Add((Code.Count, _token));
        return true;
    }

    private void ReportBadOperand(string mnemonic, SvmOperand operand)
    {
        var span = IsPastEndOfLine ? _previous : _token;
        var found = IsAtEnd ? "the end of the file" : Printable.Quote(Word);
        Diagnostics.Report(span, SvmMessages.BadOperand(mnemonic, Describe(operand), found));
    }

    private void ResolveLabels()
    {
        foreach (var (address, span) in _uses)
        {
            var name = source.ToString(span);
            if (_labels.TryGetValue(name, out var label))
            {
                Code[address] = Code[address] with { Number = label.Address };
                continue;
            }

            var fix = Diagnostics.Count < MaxErrorsWithSuggestions ? Suggest(span, _labels.Keys) : null;
            Diagnostics.Report(span, SvmMessages.UndefinedLabel(name), fix);
        }
    }

    private SuggestedFix? Suggest(TextSpan span, IEnumerable<string> candidates) =>
        Spelling.Nearest(source.ToString(span), candidates) is { } nearest ? SuggestedFix.Replace(span, nearest) : null;
}

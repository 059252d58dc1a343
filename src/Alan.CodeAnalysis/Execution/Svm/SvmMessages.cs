using Alan.CodeAnalysis.Diagnostics;
using static Alan.CodeAnalysis.Diagnostics.Message;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Codes from 601 are about bytecode.</summary>
internal static class SvmMessages
{
    public static Message UnknownInstruction(string word) =>
        Error(601, $"{Quote(word)} is neither an instruction nor a label with its colon");

    public static Message BadOperand(string mnemonic, string expected, string found) =>
        Error(602, $"`{mnemonic}` needs {expected} here, but found {found}");

    public static Message UndefinedLabel(string label) => Error(603, $"the label {Quote(label)} is not defined");

    public static Message LabelDefinedTwice(string label) => Error(604, $"the label {Quote(label)} is already defined");
}

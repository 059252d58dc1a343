namespace Alan.CodeAnalysis.Execution;

/// <summary>What can follow a mnemonic.</summary>
internal enum SvmOperand
{
    FirstRegister,
    SecondRegister,
    Number,
    Label,
    NumberOrLabel,
    OpenParenthesis,
    CloseParenthesis,
}

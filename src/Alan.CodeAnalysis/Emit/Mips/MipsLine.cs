namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>An instruction or directive, or, with no operands and a mnemonic that ends in a colon, a label.</summary>
internal sealed record MipsLine(string Mnemonic, params string[] Operands)
{
    public bool IsLabel => Mnemonic[^1] == ':';

    public bool Marks(string label) => IsLabel && Mnemonic.AsSpan(..^1).SequenceEqual(label);
}

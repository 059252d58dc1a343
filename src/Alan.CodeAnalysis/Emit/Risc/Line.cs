using System.Collections.Frozen;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>An instruction or directive, or, with no operands and a mnemonic that ends in a colon, a label.</summary>
internal sealed record MipsLine(string Mnemonic, params string[] Operands)
{
    public const int WordBytes = 4;

    private static readonly FrozenDictionary<string, Relation> Branches = new Dictionary<string, Relation>
    {
        ["beq"] = Quads.Relation.Equal,
        ["bne"] = Quads.Relation.NotEqual,
        ["blt"] = Quads.Relation.Less,
        ["ble"] = Quads.Relation.LessOrEqual,
        ["bgt"] = Quads.Relation.Greater,
        ["bge"] = Quads.Relation.GreaterOrEqual,
    }.ToFrozenDictionary();

    public bool IsLabel => Mnemonic[^1] == ':';

    public string LabelName => Mnemonic[..^1];

    /// <summary>What a branch tests; null for any other line.</summary>
    public Relation? Relation => Branches.TryGetValue(Mnemonic, out var relation) ? relation : null;

    /// <summary>What it may assemble to. A pseudo-instruction takes two words, and a label one if it needs a <c>nop</c>.</summary>
    public int MaximumBytes => Mnemonic switch
    {
        "li" or "la" or "blt" or "ble" or "bgt" or "bge" => 2 * WordBytes,
        "lw" or "sw" or "lbu" or "sb" when !Operands[1].EndsWith(')') => 2 * WordBytes,
        _ => WordBytes,
    };

    public static MipsLine Label(string name) => new(name + ":");

    public static MipsLine Branch(Relation relation, string left, string right, string target) =>
        new(Branches.First(branch => branch.Value == relation).Key, left, right, target);

    public bool Marks(string label) => IsLabel && Mnemonic.AsSpan(..^1).SequenceEqual(label);
}

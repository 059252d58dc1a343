using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>An instruction, a directive or a label, with its operands as they are spelt.</summary>
internal sealed record Line(Operation Operation, params string[] Operands)
{
    public const int WordBytes = 4;

    /// <summary>What a branch tests.</summary>
    public Relation Relation { get; init; }

    /// <summary>What it was made from; null for code that the source does not call for.</summary>
    public Remark? Remark { get; init; }

    public bool IsLabel => Operation == Operation.Label;

    /// <summary>Whether it is a load or a store that names its cell by a label.</summary>
    public bool AccessesLabel =>
        Operation is Operation.LoadWord or Operation.LoadByte or Operation.StoreWord or Operation.StoreByte && !Operands[1].EndsWith(')');

    public static Line Label(string name) => new(Operation.Label, name);

    public static Line Other(string mnemonic, params IEnumerable<string> operands) => new(Operation.Other, [mnemonic, .. operands]);

    public static Line Branch(Relation relation, string left, string right, string target) =>
        new(Operation.Branch, left, right, target) { Relation = relation };

    public bool Marks(string label) => IsLabel && Operands[0] == label;
}

using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>
/// Finds the values that need no instruction and no register, because their only user can take them as an operand. The user
/// must come next, so that nothing changes in between.
/// </summary>
/// <remarks><code>
/// %p = offset %a, %i, 4
/// %x = load %p                 →    addl (%a,%i,4), %sum
/// %sum = add %sum, %x
/// </code></remarks>
internal sealed class Folding
{
    private readonly bool[] _isFolded;

    public Folding(Function function)
    {
        var definitions = function.CountDefinitions();
        var uses = function.CountUses();
        _isFolded = new bool[function.RegisterCount];
        foreach (var block in function.Blocks)
        {
            var code = block.Instructions;
            for (var index = 1; index < code.Length; index++)
            {
                var value = code[index - 1].Result;
                var hasOneUser = value.Exists && definitions[value.Index] == 1 && uses[value.Index] == 1;
                if (hasOneUser && CanTake(code[index], code[index - 1]))
                    _isFolded[value.Index] = true;
            }
        }
    }

    public bool IsFolded(Value value) => value.IsRegister && IsFolded(value.Index);

    public bool IsFolded(int register) => _isFolded[register];

    private static bool CanTake(in Instruction user, in Instruction definition) => definition.Op switch
    {
        Op.Offset => user.Op.AccessesCell() && user.A == definition.Result,
        Op.Compare => user.Op == Op.Select && user.A == definition.Result,
        Op.Load when definition.Has(Marks.Byte) => IsTestForByte(user) && user.A == definition.Result,
        Op.Load => TakesMemory(user) && (user.A == definition.Result || user.B == definition.Result),
        _ => false,
    };

    private static bool IsTestForByte(in Instruction user) =>
        user is { Condition: Condition.Eq or Condition.Ne, B: { IsConstant: true, Bits: >= 0 and <= byte.MaxValue } };

    // An address may be in rdx, which dividing integers overwrites.
    private static bool TakesMemory(in Instruction user) =>
        user.Op.HasCondition() || user.Op is Op.Add or Op.Subtract or Op.Multiply or Op.And or Op.Or;
}

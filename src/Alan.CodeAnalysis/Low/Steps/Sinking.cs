namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Computes an address just before each load and store in its block, and reads a copy's source in the place of the copy. A target
/// can then fold the address into the access, and fewer registers are live in between.
/// </summary>
/// <remarks><code>
/// %p = offset %a, %i, 4          %x = add %y, 1
/// %x = add %y, 1           →     %q = offset %a, %i, 4
/// store %p, %x                   store %q, %x
/// </code></remarks>
internal sealed class Sinking(Function function)
{
    /// <summary>An address with a larger stride takes a multiplication, which is not worth repeating.</summary>
    private const int LargestStride = 8;

    /// <summary>Where each register was last set, counting through the whole function.</summary>
    private readonly int[] _setAt = new int[function.RegisterCount];
    private readonly List<Instruction> _seen = [default];
    private int _blockStart;

    public static void Run(Function function)
    {
        var sinking = new Sinking(function);
        foreach (var block in function.Blocks)
            sinking.Rewrite(block);
        RemoveUnread(function);
    }

    private static void RemoveUnread(Function function)
    {
        var uses = function.CountUses();
        foreach (var block in function.Blocks)
            block.Code.RemoveAll(instruction => instruction.CanRunEarly && uses[instruction.Result.Index] == 0);
    }

    private void Rewrite(BasicBlock block)
    {
        var code = block.Code.ToArray();
        block.Code.Clear();
        _blockStart = _seen.Count;
        Func<Value, Value> throughCopy = operand => DefinitionOf(operand) is { Op: Op.Copy } copy ? copy.A : operand;
        foreach (var original in code)
        {
            var instruction = original.WithOperands(throughCopy);
            var address = instruction.Op.AccessesCell() ? DefinitionOf(instruction.A) : null;
            if (address is { Op: Op.Offset, C.Bits: <= LargestStride } offset)
            {
                block.Code.Add(offset with { Result = function.NewRegister(LowType.Ptr), Line = instruction.Line });
                block.Code.Add(instruction with { A = block.End.Result });
            }
            else
            {
                block.Code.Add(instruction);
            }

            if (instruction.Result.Exists)
                _setAt[instruction.Result.Index] = _seen.Count;
            _seen.Add(instruction);
        }
    }

    /// <summary>What set a register in this block, if it would still give the same; else null.</summary>
    private Instruction? DefinitionOf(Value register)
    {
        if (!register.IsRegister || _setAt[register.Index] < _blockStart)
            return null;

        var position = _setAt[register.Index];
        var definition = _seen[position];
        bool IsUnchanged(Value operand) => !operand.IsRegister || _setAt[operand.Index] < position;
        return IsUnchanged(definition.A) && IsUnchanged(definition.B) ? definition : null;
    }
}

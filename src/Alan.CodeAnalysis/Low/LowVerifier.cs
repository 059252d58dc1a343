using Alan.CodeAnalysis.Low.TextForm;

namespace Alan.CodeAnalysis.Low;

/// <summary>
/// Checks that a function's blocks end properly and jump to each other, that operands exist and have the right types, that
/// each register is set before it is read, and that nothing is left which a step should have removed.
/// </summary>
internal sealed class LowVerifier(Module module, Function function, Constructs allowed)
{
    private readonly HashSet<BlockId> _labels = [];
    private readonly HashSet<Value> _slots = [.. function.Slots];
    private readonly LowType[] _registerTypes = new LowType[function.RegisterCount];

    /// <exception cref="InvalidOperationException">
    /// The module is not well formed. The message names the function and the instruction.
    /// </exception>
    public static void Check(Module module, Constructs allowed)
    {
        foreach (var function in module.Functions)
            new LowVerifier(module, function, allowed).Check();
    }

    private void Check()
    {
        Require(function.Blocks is [{ Id.Exists: false }, ..], "it does not start with its entry");
        foreach (var block in function.Blocks)
        {
            Require(_labels.Add(block.Id), "two blocks have one label");
            var firstEnd = block.Code.FindIndex(instruction => instruction.Op.EndsBlock());
            Require(firstEnd >= 0 && firstEnd == block.Code.Count - 1, $"b{block.Id.Index} does not end with its only terminator");
        }

        foreach (var parameter in function.Parameters)
            _registerTypes[parameter.Register.Index] = parameter.Register.Type;
        foreach (var instruction in function.Blocks.SelectMany(block => block.Code))
        {
            if (FaultOf(instruction) is { } fault)
                Require(false, $"`{new LowPrinter(module).Print(function, instruction)}` {fault}");
        }

        var liveness = new Liveness(function);
        var others = Enumerable.Range(0, _registerTypes.Length).Except(function.Parameters.Select(parameter => parameter.Register.Index));
        foreach (var register in others.Where(liveness.IsLiveAtEntry))
            Require(false, $"%{register} is read where it may not be set");
    }

    private void Require(bool holds, string fault)
    {
        if (!holds)
            throw new InvalidOperationException($"In {function.Name}, {fault}.");
    }

    private string? FaultOf(Instruction instruction)
    {
        if (instruction.Op == Op.Check && !allowed.HasFlag(Constructs.Checks))
            return "is still a check";
        if (instruction.Handler.Exists && !allowed.HasFlag(Constructs.Handlers))
            return "still has a handler";
        if (!HasRightLabels(instruction))
            return "has the wrong labels, or goes to no block";

        foreach (var operand in instruction.Operands)
        {
            if (FaultOf(operand) is { } fault)
                return fault;
        }

        if (FaultOf(instruction.Result) is { } faultOfResult)
            return faultOfResult;
        return new LowTypeRules(module, function).Hold(instruction) ? null : "has operands of the wrong number or type";
    }

    private string? FaultOf(Value value)
    {
        if (value.Kind == ValueKind.Slot && !_slots.Contains(value))
        {
            var isOuter = module.Slots[value.Index].Owner != function;
            return isOuter && allowed.HasFlag(Constructs.OuterSlots) ? null : "names a slot that is not the function's";
        }

        if (!value.IsRegister)
            return null;
        if (_registerTypes[value.Index] == LowType.None)
            _registerTypes[value.Index] = value.Type;
        return _registerTypes[value.Index] == value.Type && value.Type != LowType.I8 ? null : "gives a register a wrong type";
    }

    private bool HasRightLabels(Instruction instruction)
    {
        bool IsRight(BlockId label, bool isWanted) => label.Exists == isWanted && _labels.Contains(label);
        var mayHaveHandler = instruction.Op == Op.Call || instruction.Op.HasError();
        return IsRight(instruction.Target, instruction.Op is Op.Jump or Op.Branch)
            && IsRight(instruction.Otherwise, instruction.Op == Op.Branch)
            && IsRight(instruction.Handler, mayHaveHandler && instruction.Handler.Exists);
    }
}

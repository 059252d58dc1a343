namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>Which loads and stores of some straight code can reach the same memory, going by the variables that they are in.</summary>
internal sealed class Accesses
{
    private readonly FunctionAnalysis _analysis;
    private readonly Dictionary<Value, Instruction> _definitions;

    public Accesses(FunctionAnalysis analysis, List<Instruction> code)
    {
        _analysis = analysis;
        _definitions = code.Where(instruction => instruction.Result.Exists).ToDictionary(instruction => instruction.Result);
        All = code.FindAll(instruction => instruction.Op.AccessesCell());
        Stores = All.FindAll(access => access.Op == Op.Store);
    }

    public List<Instruction> All { get; }

    public List<Instruction> Stores { get; }

    /// <summary>Each store, with each access that may reach the same memory, itself included.</summary>
    public IEnumerable<(Instruction Store, Instruction Other)> Conflicts =>
        Stores.SelectMany(store => All.Where(other => MayOverlap(store, other)).Select(other => (store, other)));

    /// <summary>Whether its result depends on its operands alone, for as long as the code runs.</summary>
    public bool IsPure(Instruction instruction) =>
        instruction.Op.IsArithmetic() || (instruction.Op == Op.Load && !Stores.Exists(store => MayOverlap(store, instruction)));

    public bool AreInOneVariable(Instruction first, Instruction second) => RootOf(first.A) == RootOf(second.A);

    // These languages cannot see memory under another type.
    private bool MayOverlap(Instruction first, Instruction second)
    {
        if (first.Cell != second.Cell)
            return false;

        var firstRoot = RootOf(first.A);
        var secondRoot = RootOf(second.A);
        if (firstRoot == secondRoot || firstRoot is null || secondRoot is null)
            return true;
        var areVariables = firstRoot.IsVariable && secondRoot.IsVariable;
        return !areVariables && !firstRoot.IsUnaliased && !secondRoot.IsUnaliased;
    }

    /// <summary>Null if it is not known.</summary>
    private Root? RootOf(Value address)
    {
        var function = _analysis.Function;
        if (!address.IsRegister)
            return new(address, IsVariable: true, IsUnaliased: false);
        if (function.Parameters.Find(parameter => parameter.Register == address).Pointee is { } ofParameter)
            return new(address, IsVariable: false, ofParameter.IsUnaliased);

        var definition = _definitions.TryGetValue(address, out var own) ? own : _analysis.DefinitionOf(address);
        return definition switch
        {
            { Op: Op.Offset or Op.Copy, A: var source } => RootOf(source),
            { Op: Op.Load, A: var slot } when function.OuterPointers.TryGetValue(slot, out var pointee) =>
                new(slot, IsVariable: false, pointee.IsUnaliased),
            _ => null,
        };
    }

    /// <summary>What an address is computed from.</summary>
    /// <param name="Name">A variable's address, a reference parameter, or the slot that holds an outer function's.</param>
    /// <param name="IsVariable">Whether it is the first of those.</param>
    /// <param name="IsUnaliased">Whether it is a reference to what the function writes under no other name.</param>
    private sealed record Root(Value Name, bool IsVariable, bool IsUnaliased);
}

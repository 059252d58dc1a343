using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Low.Translation;

/// <summary>Reads and writes variables for one function, wherever they live: in a register, in memory, or behind a reference.</summary>
internal sealed class Variables(ProgramTranslator program, Builder code)
{
    /// <summary>That of a reference holds the pointer.</summary>
    private readonly Dictionary<Variable, Value> _registers = program.TakeRegisterTable();
    private readonly Dictionary<Variable, Value> _lengths = [];

    /// <summary>The value of a scalar, or the address of an array.</summary>
    public Value Read(Operand operand) => operand switch
    {
        Constant constant => program.ValueOf(constant),
        Address address => AddressOf(address.Variable),
        Variable { Type.IsArray: true } array => AddressOf(array),
        Variable variable when RegisterOf(variable) is { Exists: true } register => register,
        _ => code.Load(Layout.CellOf(operand.Type), AddressOf((Variable)operand)),
    };

    public Value AddressOf(Variable variable)
    {
        if (!variable.IsReference)
            return program.HomeOf(variable);
        return _registers.TryGetValue(variable, out var pointer) ? pointer : code.Load(LowType.Ptr, program.HomeOf(variable));
    }

    /// <summary>The length of the array at an address.</summary>
    public Value LengthOf(Operand address)
    {
        if (address.Type.Element!.Length is { } fixedLength)
            return Value.Int(fixedLength);
        return _lengths.TryGetValue(address.Root!, out var length) ? length : code.Load(LowType.I32, program.HomeOfLength(address.Root!));
    }

    public void Assign(Variable variable, Value value)
    {
        if (RegisterOf(variable) is { Exists: true } register)
            code.Copy(register, value);
        else
            Write(AddressOf(variable), variable.Type, value);
    }

    /// <summary>Emits an instruction with a scalar variable as its result.</summary>
    public void Assign(Variable variable, in Instruction instruction)
    {
        if (RegisterOf(variable) is { Exists: true } register)
            code.Emit(instruction with { Result = register });
        else
            Assign(variable, code.Compute(Layout.ValueOf(variable.Type), instruction));
    }

    /// <summary>Stores a scalar, or copies an array from its address.</summary>
    public void Write(Value address, TypeSymbol type, Value value)
    {
        if (type.IsArray)
            code.Emit(new(Op.Move, address, value, SizeOf(type)));
        else
            code.Store(Layout.CellOf(type), address, value);
    }

    public void Clear(Variable variable, Marks marks)
    {
        var type = variable.Type;
        var zero = Value.Zero(Layout.ValueOf(type));
        if (type.IsArray)
            code.Emit(new(Op.Zero, AddressOf(variable), SizeOf(type)) { Marks = marks });
        else if (IsInRegister(variable))
            code.Emit(new(Op.Copy, zero) { Result = RegisterOf(variable), Marks = marks });
        else
            code.Emit(new(Op.Store, AddressOf(variable), zero) { Marks = marks | Layout.CellOf(type).AccessMarks() });
    }

    /// <summary>
    /// Adds a parameter to the function: a scalar; the address of an array that it copies; or a pointer, with a length if it
    /// needs one.
    /// </summary>
    public void Receive(Variable parameter, Pointee? pointee)
    {
        var name = Layout.NameOf(parameter.Symbol?.Name);
        var argument = NewParameter(parameter.IsReference ? LowType.Ptr : Layout.ValueOf(parameter.Type), name, pointee);
        if (parameter.IsReference)
            ReceiveReference(parameter, argument);
        else if (IsInRegister(parameter))
            _registers[parameter] = argument;
        else
            Assign(parameter, argument);
    }

    // A reference never changes, so its owner keeps to the registers even if inner functions need it in memory.
    private void ReceiveReference(Variable reference, Value pointer)
    {
        _registers[reference] = pointer;
        if (program.IsInMemory(reference))
            code.Store(LowType.Ptr, program.HomeOf(reference), pointer);
        if (!reference.Type.IsOpenArray)
            return;

        _lengths[reference] = NewParameter(LowType.I32, "length", null);
        if (program.IsInMemory(reference))
            code.Store(LowType.I32, program.HomeOfLength(reference), _lengths[reference]);
    }

    private Value NewParameter(LowType type, string name, Pointee? pointee)
    {
        var register = code.Function.NewRegister(type, name);
        code.Function.Parameters.Add(new(register, pointee));
        return register;
    }

    private Value SizeOf(TypeSymbol type) => Value.Long(Layout.StorageOf(type).SizeOn(program.Module.Machine));

    private bool IsInRegister(Variable variable) => !variable.IsReference && !program.IsInMemory(variable);

    /// <summary>None for one that is in memory, or behind a reference.</summary>
    private Value RegisterOf(Variable variable)
    {
        if (!variable.IsReference && _registers.TryGetValue(variable, out var known))
            return known;
        if (!IsInRegister(variable))
            return default;

        var name = variable.Symbol is null ? null : Layout.NameOf(variable.Symbol.Name);
        return _registers[variable] = code.Function.NewRegister(Layout.ValueOf(variable.Type), name);
    }
}

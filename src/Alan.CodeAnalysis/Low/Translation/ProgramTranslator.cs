using System.Buffers.Binary;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Low.Translation;

/// <summary>
/// Makes the first low form of a program: one function for each routine that can run, in which references, array lengths and
/// array values are scalars. What only the analyses of quads can know is passed on as hints.
/// </summary>
internal sealed class ProgramTranslator
{
    private readonly Dictionary<RoutineSymbol, Value> _functions = [];

    /// <summary>The slot or the global of each variable, constant or open array's length that has one.</summary>
    private readonly Dictionary<Operand, Value> _addresses = [];
    private readonly Dictionary<Variable, Value> _lengths = [];

    /// <summary>The variables that cannot live in a register. For a reference, that is about the pointer.</summary>
    private readonly HashSet<Variable> _inMemory = [];
    private Dictionary<Variable, Value> _registers = [];

    private ProgramTranslator(QuadProgram program, MachineTraits machine, LowOptions options)
    {
        Program = program;
        Options = options;
        Hints = options.Optimize && machine.VersionsLoops ? new(program, options) : null;
        var messages = Enum.GetValues<RuntimeError>().Select(error => program.Conventions.Template(error, program.Path));
        Module = new(machine) { SourcePath = program.Path, Messages = [.. messages] };
    }

    public QuadProgram Program { get; }

    public LowOptions Options { get; }

    public Module Module { get; }

    public List<Instruction> Scratch { get; } = [];

    /// <summary>Null if nothing would read them.</summary>
    public OptimizerHints? Hints { get; }

    public static Module Translate(QuadProgram program, MachineTraits machine, LowOptions options)
    {
        var translator = new ProgramTranslator(program, machine, options);
        var blames = OverflowBlame.Of(program);
        var reachable = program.Routines.Index().Where(pair => program.Calls.IsReachable(pair.Index)).ToList();
        foreach (var (index, routine) in reachable)
        {
            translator.Declare(routine, index).Blame = blames[index];
            translator.FindVariablesInMemory(routine);
        }

        translator.Module.MainIndex = reachable.Count - 1;
        foreach (var (_, routine) in reachable)
            new RoutineTranslator(translator, routine).Translate();
        return translator.Module;
    }

    /// <summary>An empty table for one routine's use, which spoils that of the last.</summary>
    public Dictionary<Variable, Value> TakeRegisterTable() => _registers = _registers.Emptied();

    public Value CalleeOf(RoutineSymbol routine) =>
        routine.IsLibrary ? Module.Add(RuntimeLibrary.For(routine.Builtin)) : _functions[routine];

    public Function FunctionOf(RoutineSymbol routine) => Module.Functions[_functions[routine].Index];

    public bool IsInMemory(Variable variable)
    {
        var isArray = variable.Type.IsArray && !variable.IsReference;
        var isWatched = Options.Debug == DebugLevel.Full && !variable.IsTemporary;
        return isArray || isWatched || _inMemory.Contains(variable);
    }

    /// <summary>The slot of a variable that is in memory, or the global of a literal. That of a reference holds the pointer.</summary>
    public Value HomeOf(Variable variable)
    {
        if (_addresses.TryGetValue(variable, out var known))
            return known;
        if (variable.Contents is { } text)
            return _addresses[variable] = Module.Add(Bytes("literal", [.. text.Bytes, 0]));

        var storage = variable.IsReference ? new(LowType.Ptr) : Layout.StorageOf(variable.Type);
        var isParameter = variable.Kind is VariableKind.Parameter or VariableKind.Reference;
        var name = Layout.NameOf(variable.Symbol?.Name);
        return _addresses[variable] = Module.NewSlot(FunctionOf(variable.Owner!), name, storage, isParameter);
    }

    /// <summary>The slot for the length of an open array that is in memory.</summary>
    public Value HomeOfLength(Variable array)
    {
        if (!_lengths.ContainsKey(array))
            _lengths[array] = Module.NewSlot(FunctionOf(array.Owner!), "length", new(LowType.I32), holdsArgument: true);
        return _lengths[array];
    }

    public Value ValueOf(Constant constant) => constant.Type.Kind switch
    {
        TypeKind.Int or TypeKind.Byte or TypeKind.Bool => Value.Int(constant.Integer),
        TypeKind.Real => Value.Real(constant.Bits),
        TypeKind.Pointer => Value.Zero(LowType.Ptr),
        TypeKind.String when constant.Bytes.IsEmpty => Value.Zero(LowType.Ptr),
        TypeKind.String or TypeKind.Array => AddressOf(constant),
        var other => throw Unhandled.Member(other),
    };

    private Value AddressOf(Constant constant)
    {
        if (!_addresses.ContainsKey(constant))
            _addresses[constant] = Module.Add(constant.Type.IsArray ? ZerosOf(constant.Type) : StringOf(constant));
        return _addresses[constant];
    }

    private Global ZerosOf(TypeSymbol array) => new(Module.NewGlobalName("zeros"), Layout.StorageOf(array));

    // As `struct string` in the runtime: a length, and then the bytes.
    private Global StringOf(Constant text)
    {
        var bytes = new byte[sizeof(int) + text.Bytes.Length];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, text.Bytes.Length);
        text.Bytes.CopyTo(bytes, sizeof(int));
        return Bytes("string", bytes) with { IsConstant = true };
    }

    private Global Bytes(string hint, byte[] contents) =>
        new(Module.NewGlobalName(hint), new(LowType.I8, contents.Length)) { Contents = contents };

    // An array is returned through an address that the caller passes first.
    private Function Declare(Routine routine, int index)
    {
        var type = routine.Symbol.ResultType;
        var function = new Function($"r{index}.{Layout.NameOf(routine.Symbol.Name)}", type.IsArray ? LowType.None : Layout.ValueOf(type));
        if (Program.Calls.IsRecursive(index))
            function.Hints |= FunctionHints.Recursive;
        _functions[routine.Symbol] = Module.Add(function);
        return function;
    }

    private void FindVariablesInMemory(Routine routine)
    {
        foreach (var quad in routine.Quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (operand.Root is { } variable && (variable.Owner != routine.Symbol || (operand is Address && !variable.IsReference)))
                    _inMemory.Add(variable);
            }

            if (quad.Result is { } result && result.Owner != routine.Symbol)
                _inMemory.Add(result);
        }
    }
}

using System.Text;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// Writes one routine as an LLVM function. Variables are stack slots, which LLVM's optimiser turns into registers.
/// </summary>
/// <param name="module">The module.</param>
/// <param name="index">The routine.</param>
/// <param name="copy">Which copy of a routine that calls itself this is; 0 for the one that others call.</param>
internal sealed partial class FunctionWriter(ModuleWriter module, int index, int copy = 0)
{
    /// <summary>A large frame touches each page on the way down, so it cannot step over the guard below the stack.</summary>
    public const string CommonAttributes = "nounwind \"probe-stack\"=\"inline-asm\"";

    /// <summary>LLVM's optimiser takes more than linear time, so a routine with more quads than this is left to ours.</summary>
    private const int MostQuadsOptimized = 20_000;

    private const int LargestInlinedFrame = 64 << 10;

    private const string Exit = "exit";

    private readonly Routine _routine = module.Program.Routines[index];
    private readonly IrWriter _code = module.NewWriter();
    private readonly Dictionary<Variable, Home> _homes = [];
    private readonly List<(IrValue Cell, IrValue Old)> _republished = [];
    private readonly List<(IrValue Value, string Attributes)> _parameters = [];
    private DebugInfoWriter.Function? _debug;
    private HashSet<Variable> _inMemory = [];
    private IrValue _result;
    private bool _exits;

    /// <summary>An array is returned through an address that the caller passes first.</summary>
    public static string ResultTypeOf(RoutineSymbol routine) =>
        routine.ResultType.IsArray ? IrValue.Void : IrValue.TypeOf(routine.ResultType);

    public void WriteTo(StringBuilder text)
    {
        _debug = module.Debug?.Describe(_routine, _code);
        _inMemory = FindTemporariesInMemory();
        WriteEntry();

        var isTooLong = module.Options.Optimize && _routine.Size > MostQuadsOptimized;
        if (module.Options.Optimize && !isTooLong)
            _countedLoops = CountedLoop.Find(_routine, module.Analysis).ToDictionary(counted => counted.Loop.Header);
        foreach (var block in Enumerable.Range(0, _routine.Blocks.Length).Where(_routine.Graph.IsReachable))
            WriteBlock(block, $"b{block}", quad => quad);
        foreach (var counted in _countedLoops.Values)
            WriteFastCopy(counted);
        WriteExit();

        // A call in tail position takes stack like any other, so that endless recursion ends the same way under -O.
        var attributes = CommonAttributes + (module.Program.Calls.IsRecursive(index) ? " \"disable-tail-calls\"=\"true\"" : "")
            + (isTooLong ? " noinline optnone" : copy > 0 ? " alwaysinline" : "");

        if (module.Options.Optimize && copy == 0 && !isTooLong && NeedsItsOwnFrame())
            attributes += " noinline";
        _code.WriteTo(text, $"{Header(copy)} {attributes}{_debug?.Attachment}");
        WriteNextCopy(text);
    }

    private bool NeedsItsOwnFrame()
    {
        // The entry point has no debug information, so the main routine would lose its own if it were inlined there.
        if (_routine == module.Program.Main)
            return _debug is not null;

        // LLVM inlines a frame of any size, and the caller would then overflow the stack without ever making the call.
        return _routine.VariableBytes > LargestInlinedFrame;
    }

    private string Header(int ofCopy) =>
        $"define internal {ResultTypeOf(_routine.Symbol)} {NameOfCopy(ofCopy)}({string.Join(", ", _parameters.Select(parameter => $"{parameter.Value.Type} {parameter.Attributes}{parameter.Value.Name}"))})";

    private void WriteBlock(int block, string label, Func<Quad, Quad> adapt)
    {
        _block = block;
        if (block > 0)
            _code.Start(label);
        foreach (var quad in _routine.Blocks[block].Quads)
        {
            module.Analysis.CancellationToken.ThrowIfCancellationRequested();
            _debug?.MoveTo(quad.Line);
            Write(adapt(quad));
        }
    }

    // Those that are set twice, used in another block, or reached through an address.
    private HashSet<Variable> FindTemporariesInMemory()
    {
        var (inMemory, setIn) = (new HashSet<Variable>(), new Dictionary<Variable, int>());
        foreach (var block in _routine.Graph.ReversePostorder)
        {
            foreach (var quad in _routine.Blocks[block].Quads)
            {
                foreach (var operand in quad.Operands)
                {
                    if (operand.Root is { IsTemporary: true } read
                        && (operand is Address || setIn.GetValueOrDefault(read, Quad.NoBlock) != block))
                        inMemory.Add(read);
                }

                if (quad.Result is { IsTemporary: true } result && (result.Type.IsArray || !setIn.TryAdd(result, block)))
                    inMemory.Add(result);
            }
        }

        return inMemory;
    }

    private void WriteEntry()
    {
        var symbol = _routine.Symbol;
        if (!symbol.ResultType.IsVoid)
            _result = symbol.ResultType.IsArray
                ? Parameter(IrValue.Pointer, "result")
                : _code.Allocate(ResultTypeOf(symbol), "result");

        foreach (var parameter in _routine.Parameters)
        {
            if (parameter.IsReference)
                _homes[parameter] = AddressParameter(parameter);
            else
                Assign(parameter, Parameter(parameter.Type.IsArray ? IrValue.Pointer : IrValue.TypeOf(parameter.Type), parameter));
        }

        foreach (var captured in module.Captures.LiftedInto(index))
            _homes[captured] = module.PassesValue(symbol, captured)
                ? new(Value: Parameter(IrValue.TypeOf(captured.Type), captured))
                : AddressParameter(captured);
        foreach (var outer in module.Captures.Mentioned[index].Union(_debug?.EnclosingVariables ?? [])
            .Where(v => v.Owner != symbol && module.Captures.IsPublished(v)))
            _homes[outer] = PublishedHome(outer);

        foreach (var local in _routine.Locals.Where(local => !module.Captures.IsStatic(local)))
            Clear(HomeOf(local).Address, local.Type);
        foreach (var variable in _routine.Parameters.Concat(_routine.Locals).Where(module.Captures.IsPublished))
        {
            foreach (var (cell, part) in module.CellsOf(variable).Zip([HomeOf(variable).Address, HomeOf(variable).Length]))
            {
                _republished.Add((cell, _code.Load(part.Type, cell)));
                _code.Store(part, cell);
            }
        }

        foreach (var variable in _debug?.Variables ?? [])
            _debug!.Declare(module, variable, HomeOf(variable).Address, HomeOf(variable).Length);
    }

    private void WriteExit()
    {
        if (!_exits)
            return;
        _code.Start(Exit);
        _debug?.MoveTo(_routine.EndLine);
        foreach (var (cell, old) in _republished)
            _code.Store(old, cell);
        var type = ResultTypeOf(_routine.Symbol);
        _code.Emit(type == IrValue.Void ? "ret void" : $"ret {_code.Load(type, _result)}");
    }

    private IrValue Parameter(string type, object name, string attributes = "")
    {
        var value = new IrValue(type, $"%a{_parameters.Count}.{IrValue.Suffix(name)}");
        _parameters.Add((value, attributes));
        return value;
    }

    private Home AddressParameter(Variable variable)
    {
        var size = variable.Type.IsOpenArray ? variable.Type.Element!.Size : variable.Type.Size;
        var attributes = !module.Options.Optimize
            ? ""
            : $"{(module.IsUnaliased(_routine.Symbol, variable) ? "noalias " : "")}align {variable.Type.Cell.Size} dereferenceable({size}) ";
        return new(
            Parameter(IrValue.Pointer, variable, attributes),
            variable.Type.IsOpenArray ? Parameter(IrValue.Int, "length") : default);
    }

    private Home PublishedHome(Variable variable)
    {
        var cells = module.CellsOf(variable);
        return new(_code.Load(IrValue.Pointer, cells[0]), cells.Length > 1 ? _code.Load(IrValue.Int, cells[1]) : default);
    }

    private Home HomeOf(Variable variable) => _homes.TryGetValue(variable, out var home) ? home
        : _homes[variable] =
            new(module.Captures.IsStatic(variable)
                ? module.StaticOf(variable)
                : _code.Allocate(IrValue.TypeOf(variable.Type), variable));

    /// <summary>The value of a scalar, or the address of an array.</summary>
    private IrValue ValueOf(Operand operand) => operand switch
    {
        Constant constant => module.ValueOf(constant),
        Address address => HomeOf(address.Variable).Address,
        _ => HomeOf((Variable)operand) is var home && home.Value != default ? home.Value : Read(home.Address, operand.Type),
    };

    private IrValue LengthOf(Operand array) =>
        array.Type.Element!.Length is { } length ? IrValue.Of(length) : HomeOf(array.Root!).Length;

    private IrValue Read(IrValue address, TypeSymbol type) => type.IsArray ? address : _code.Load(IrValue.TypeOf(type), address);

    private void Assign(Variable variable, IrValue value)
    {
        if (variable.IsTemporary && !_inMemory.Contains(variable))
            _homes[variable] = new(Value: value);
        else
            Write(HomeOf(variable).Address, value, variable.Type);
    }

    private void Write(IrValue address, IrValue value, TypeSymbol type)
    {
        if (type.IsArray)
            module.CallExternal(_code, IrValue.Void, "llvm.memmove.p0.p0.i64", "", address, value,
                IrValue.Of(type.Size, IrValue.Long), IrValue.Of(0, IrValue.Flag));
        else
            _code.Store(value, address);
    }

    private void Clear(IrValue address, TypeSymbol type)
    {
        if (type.IsArray)
            module.CallExternal(_code, IrValue.Void, "llvm.memset.p0.i64", "", address, IrValue.Of(0, IrValue.Byte),
                IrValue.Of(type.Size, IrValue.Long), IrValue.Of(0, IrValue.Flag));
        else
            _code.Store(module.ValueOf(Constant.Zero(type)), address);
    }

    /// <summary>Where a variable is: at an address, with a length if it is an open array, or else in a register.</summary>
    private readonly record struct Home(IrValue Address = default, IrValue Length = default, IrValue Value = default);
}

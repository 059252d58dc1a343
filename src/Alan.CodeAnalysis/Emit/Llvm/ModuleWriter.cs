using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Microsoft.Extensions.ObjectPool;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Writes a program as the text of an LLVM module, which versions 15 and later accept. It needs no LLVM.</summary>
internal sealed partial class ModuleWriter
{
    private readonly StringBuilder _globals = new();
    private readonly Dictionary<(object, string), IrValue> _names = [];
    private readonly SortedDictionary<string, string> _declarations = new(StringComparer.Ordinal);
    private readonly ObjectPool<StringBuilder> _buffers = new DefaultObjectPoolProvider()
        .CreateStringBuilderPool(initialCapacity: 1 << 12, maximumRetainedCapacity: 1 << 16);
    private readonly Metadata _metadata = new();
    private readonly bool _hasHandlers;
    private Dictionary<Variable, int>? _literalMentions;

    private ModuleWriter(QuadProgram program, LlvmOptions options, CancellationToken cancellationToken)
    {
        (Program, Options, Analysis, Captures) =
            (program, options, new(program, cancellationToken), new(program, forDebugger: options.Debug == DebugLevel.Full));
        Debug = options.Debug == DebugLevel.None ? null : new(program, options, _metadata);
        _hasHandlers = program.Routines.Any(routine => routine.Blocks.Any(block => block.Handler != Quad.NoBlock));
    }

    public QuadProgram Program { get; }

    public LlvmOptions Options { get; }

    public CapturePlan Captures { get; }

    public DebugInfoWriter? Debug { get; }

    public ProgramAnalysis Analysis { get; }

    private Effects Effects => Analysis.Effects;

    public static string Write(QuadProgram program, LlvmOptions options, CancellationToken cancellationToken)
    {
        program = options is { Optimize: true, Debug: not DebugLevel.Full }
            ? Inlining.Prepare(program, cancellationToken)
            : program;
        var module = new ModuleWriter(program, options, cancellationToken);
        var text = new StringBuilder($"source_filename = \"{IrValue.Escape(program.Path)}\"\n\n");
        for (var index = 0; index < program.Routines.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (program.Calls.IsReachable(index))
                new FunctionWriter(module, index).WriteTo(text);
        }

        var entry = module.NewWriter();
        entry.Call(FunctionWriter.ResultTypeOf(program.Main.Symbol), module.NameOf(program.Main.Symbol));
        entry.Emit("ret void");
        entry.WriteTo(text, $"define void @alan_main() {FunctionWriter.CommonAttributes}");

        module.WriteMessages();
        text.Append(module._globals).Append('\n').AppendJoin("", module._declarations.Values);
        module.Debug?.WriteTo(text);
        module._metadata.WriteTo(text);
        return text.ToString();
    }

    /// <summary>The routine whose code a symbol of the assembly is; -1 for any other symbol.</summary>
    public static int RoutineOf(ReadOnlySpan<char> symbol) =>
        symbol is ['r', .. var rest] && rest.IndexOf('.') is > 0 and var dot
            && int.TryParse(rest[..dot], NumberStyles.None, null, out var index)
            ? index
            : -1;

    public IrWriter NewWriter() => new(_buffers);

    public string NameOf(RoutineSymbol routine) => $"@r{Program.IndexOf(routine)}.{IrValue.Suffix(routine)}";

    /// <summary>Whether a lifted variable can be handed to a routine as a value: it cannot change while the routine runs.</summary>
    public bool PassesValue(RoutineSymbol routine, Variable variable) =>
        Options.Optimize && !variable.IsReference && !variable.Type.IsArray && !Effects.Aliases.IsAddressed(variable)
            && !Effects.Touches(routine, variable, Access.Write);

    /// <summary>
    /// Whether <c>noalias</c> holds of a pointer argument: while the routine runs, memory that is written is reached either
    /// through that pointer alone, or not through it at all.
    /// </summary>
    public bool IsUnaliased(RoutineSymbol routine, Variable variable)
    {
        if (ArraysPassedByAddress(routine).Any(array => array.Cell == variable.Type.Cell))
            return false;
        if (HasAnotherName(routine, variable, Access.Write))
            return false;
        return !Effects.Touches(routine, variable, Access.Write) || !HasAnotherName(routine, variable, Access.Read);
    }

    /// <summary>What follows the jump back to the top of a loop, to tell LLVM how to treat it.</summary>
    public string NewLoopHint(string hint) => $", !llvm.loop {_metadata.Add($"distinct !{{{_metadata.Next}, !{{{hint}}}}}")}";

    public bool IsMentionedOnce(Variable literal) =>
        (_literalMentions ??= Program.Routines.SelectMany(routine => routine.Quads).SelectMany(quad => quad.Operands).Select(operand => operand.Root)
            .OfType<Variable>().Where(variable => variable.Kind == VariableKind.Literal).CountBy(variable => variable)
            .ToDictionary())[literal] == 1;

    public IrValue ConstantBytes(object key, byte[] bytes) =>
        Global(key, "c", () => $"private constant [{bytes.Length} x i8] c\"{IrValue.Escape(bytes)}\"");

    public IrValue StaticOf(Variable variable) => Global(variable, "v", () =>
    {
        var contents = variable.Contents is { } text ? $"c\"{IrValue.Escape([.. text.Bytes, 0])}\"" : "zeroinitializer";
        var alignment = variable.Type.IsArray && variable.Contents is null ? ", align 64" : "";
        return $"internal global {IrValue.TypeOf(variable.Type)} {contents}{alignment}{Debug?.DescribeStatic(variable)}";
    });

    /// <summary>The globals in which a published variable's address, and any length, are kept.</summary>
    public IrValue[] CellsOf(Variable variable) => variable.Type.IsOpenArray
        ? [Global(variable, "p", () => "internal global ptr null"), Global(variable, "n", () => "internal global i32 0")]
        : [Global(variable, "p", () => "internal global ptr null")];

    public IrValue ValueOf(Constant constant) => constant.Type.Kind switch
    {
        TypeKind.Real => new("double", $"0x{constant.Bits:X16}"),
        TypeKind.Byte => IrValue.Of((sbyte)constant.Bits, IrValue.Byte),
        TypeKind.Int or TypeKind.Bool => IrValue.Of(constant.Bits, IrValue.TypeOf(constant.Type)),
        TypeKind.Array => Global(constant, "z", () => $"internal global {IrValue.TypeOf(constant.Type)} zeroinitializer"),
        _ when constant.Bytes.IsEmpty => new(IrValue.Pointer, "null"),
        _ => Global(
            constant,
            "s",
            () => $"private constant {{ i32, [{constant.Bytes.Length} x i8] }} {{ i32 {constant.Bytes.Length}, [{constant.Bytes.Length} x i8] c\"{IrValue.Escape(constant.Bytes.AsSpan())}\" }}"),
    };

    /// <summary>Calls a routine of the runtime or an intrinsic, declaring it from the arguments.</summary>
    public IrValue CallExternal(IrWriter code, string result, string name, string attributes, params IrValue[] arguments)
    {
        if (!_declarations.ContainsKey(name))
            _declarations[name] =
                $"declare {result} @{name}({string.Join(", ", arguments.Select(a => a.Type == IrValue.Pointer ? "ptr nocapture" : a.Type))}) nounwind {attributes}".TrimEnd() + "\n";
        return code.Call(result, "@" + name, arguments);
    }

    /// <summary>One of the runtime's two counters for <c>try</c>.</summary>
    public IrValue RuntimeVariable(string name)
    {
        _declarations[name] = $"@{name} = external dso_local global i32\n";
        return new(IrValue.Pointer, "@" + name);
    }

    public static string RuntimeNameOf(Builtin builtin) =>
        "alan" + Capital().Replace(builtin.ToString(), match => "_" + match.Value.ToLowerInvariant());

    /// <summary>
    /// The runtime touches only its own memory and its arguments, except that raising an error sets a flag which handlers
    /// read.
    /// </summary>
    public string AttributesOf(Builtin builtin) => builtin.MayFail() && _hasHandlers ? "" : "inaccessiblemem_or_argmemonly";

    // In quads these are values, which the analyses know nothing of. Here the routine copies them from, or to, its caller's memory.
    private static IEnumerable<TypeSymbol> ArraysPassedByAddress(RoutineSymbol routine)
    {
        var values = routine.Parameters.Where(parameter => parameter.Mode == PassingMode.Value);
        return values.Select(parameter => parameter.Type).Append(routine.ResultType).Where(type => type.IsArray);
    }

    private bool HasAnotherName(RoutineSymbol routine, Variable variable, Access access) =>
        Effects.Of(routine, access).Any(name => name != variable && Effects.Touches(name, variable));

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();

    private IrValue Global(object key, string prefix, Func<string> definition)
    {
        if (_names.TryGetValue((key, prefix), out var known))
            return known;
        var name = $"@{prefix}{_names.Count}.{IrValue.Suffix(key)}";
        _globals.Append(name).Append(" = ").Append(definition()).Append('\n');
        return _names[(key, prefix)] = new(IrValue.Pointer, name);
    }

    private void WriteMessages()
    {
        var messages = Enum.GetValues<RuntimeError>()
            .Select(error => ConstantBytes(error, Encoding.UTF8.GetBytes(Program.Conventions.Template(error, Program.Path) + '\0')))
            .ToArray();
        _globals.Append(
            CultureInfo.InvariantCulture,
            $"@alan_messages = constant [{messages.Length} x ptr] [{string.Join(", ", messages)}]\n");
    }
}

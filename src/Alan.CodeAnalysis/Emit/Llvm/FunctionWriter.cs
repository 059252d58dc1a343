using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// Prints one function. A register that is set once is an LLVM value, since it is set on every path to its uses. Any other
/// lives in an <c>alloca</c>, which LLVM's optimiser turns into phis.
/// </summary>
internal sealed partial class FunctionWriter(ModuleWriter writer, Function function)
{
    private const int ArrayAlignment = 16;

    private readonly Module _module = writer.Module;
    private readonly StringBuilder _text = writer.Text;
    private readonly int[] _definitions = function.CountDefinitions();
    private readonly FunctionDebugInfo? _debug = function.Origin is { } origin ? writer.Debug?.Describe(origin) : null;

    /// <summary>What follows each instruction: its debug location, or nothing.</summary>
    private string _location = "";

    /// <summary>LLVM wants its unnamed values numbered in order.</summary>
    private int _unnamed;

    public void Write(string linkage)
    {
        WriteHeader(linkage);
        WriteAllocations();
        foreach (var block in function.Blocks)
        {
            writer.Options.CancellationToken.ThrowIfCancellationRequested();
            if (block.Id.Exists)
                _text.Append('b').Append(block.Id.Index).Append(":\n");
            foreach (var instruction in block.Code)
            {
                _location = _debug?.LocationAt(instruction.Line) ?? "";
                if (writer.Calls is { } calls && Mention.Of(_module, function, instruction) is { } mention)
                    Emit(calls.MarkFor(mention));
                Write(instruction);
            }
        }

        _text.Append("}\n\n");
    }

    private static string Label(BlockId block) => $"label %b{block.Index}";

    private void WriteHeader(string linkage)
    {
        // The entry point has no debug information, so the main function would lose its own if it were inlined there.
        var hints = function.Hints | (function == _module.Main && _debug is not null ? FunctionHints.NoInline : FunctionHints.None);
        var alignment = writer.Options.Optimize ? $" align {ModuleWriter.CacheLine}" : "";
        var parameters = function.Parameters.Select(parameter =>
            $"{Spelling.Of(parameter.Register.Type)}{Spelling.Of(parameter.Pointee)} {NameOf(parameter.Register)}");

        var signature = $"{Spelling.Of(function.Result)} @{function.Name}({string.Join(", ", parameters)})";
        var attributes = $"{ModuleWriter.CommonAttributes}{Spelling.Of(hints)}{_debug?.Attributes}{alignment}";
        _text.Append(CultureInfo.InvariantCulture, $"define {linkage} {signature} {attributes}{_debug?.Attachment} {{\nentry:\n");
    }

    private void WriteAllocations()
    {
        foreach (var address in function.Slots)
        {
            var storage = _module.Slots[address.Index].Storage;
            Emit($"{Use(address)} = alloca {Spelling.Of(storage)}{(storage.IsScalar ? "" : $", align {ArrayAlignment}")}");
        }

        var results = function.Blocks.SelectMany(block => block.Code).Select(instruction => instruction.Result);
        foreach (var register in results.Where(register => register.Exists && IsInMemory(register)).Distinct())
            Emit($"{HomeOf(register)} = alloca {Spelling.Of(register.Type)}");
        foreach (var register in function.Parameters.Select(parameter => parameter.Register).Where(IsInMemory))
            Assign(register, NameOf(register));
    }

    private bool IsInMemory(Value register) => _definitions[register.Index] > 1;

    private string NameOf(Value register) =>
        function.RegisterNames.TryGetValue(register.Index, out var name) ? $"%r{register.Index}.{name}" : $"%r{register.Index}";

    private string HomeOf(Value register) => NameOf(register) + ".home";

    /// <summary>An operand without its type. It may emit a load first.</summary>
    private string Use(Value value) => value.Kind switch
    {
        ValueKind.Register when IsInMemory(value) => Compute($"load {Spelling.Of(value.Type)}, ptr {HomeOf(value)}"),
        ValueKind.Register => NameOf(value),
        ValueKind.Constant => Spelling.OfConstant(value),
        ValueKind.Slot => "%s." + _module.Slots[value.Index].Name,
        ValueKind.Global => "@" + _module.Globals[value.Index].Name,
        ValueKind.Function => "@" + _module.Functions[value.Index].Name,
        ValueKind.Import => "@" + _module.Imports[value.Index].Name,
        _ => throw new ArgumentOutOfRangeException(nameof(value)),
    };

    private string Typed(Value value) => $"{Spelling.Of(value.Type)} {Use(value)}";

    private void Emit(string instruction) => _text.Append("  ").Append(instruction).Append(_location).Append('\n');

    /// <summary>Emits an instruction, and returns the name of its value.</summary>
    private string Compute(string instruction) => Name($"%{_unnamed++}", instruction);

    private string Name(string name, string instruction)
    {
        _text.Append("  ").Append(name).Append(" = ").Append(instruction).Append(_location).Append('\n');
        return name;
    }

    /// <summary>Emits an instruction whose value goes to a register.</summary>
    private void Define(Value register, string instruction)
    {
        if (IsInMemory(register))
            Assign(register, Compute(instruction));
        else
            Name(NameOf(register), instruction);
    }

    // LLVM has no copy, but a cast to the same type is one.
    private void Assign(Value register, string value)
    {
        var type = Spelling.Of(register.Type);
        if (IsInMemory(register))
            Emit($"store {type} {value}, ptr {HomeOf(register)}");
        else
            Name(NameOf(register), $"bitcast {type} {value} to {type}");
    }
}

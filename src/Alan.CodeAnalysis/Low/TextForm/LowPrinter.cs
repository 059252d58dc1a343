using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Low.TextForm;

/// <summary>Writes the low form as text, which <see cref="LowParser"/> reads back.</summary>
internal sealed class LowPrinter(Module module)
{
    public string Print() => string.Concat(Lines().Select(line => line.Text + "\n"));

    public IEnumerable<ListingLine> Lines()
    {
        var declarations = module.Imports.Select(Print).Concat(module.Globals.Select(Print)).Select(text => new ListingLine(text, 0));
        var functions = module.Functions.SelectMany(function => Lines(function).Prepend(new("", 0)));
        return declarations.Concat(functions).SkipWhile(line => line.Text == "");
    }

    public IEnumerable<ListingLine> Lines(Function function)
    {
        yield return new(Header(function), function.Origin?.Routine.Line ?? 0);
        foreach (var slot in function.Slots.Select(address => module.Slots[address.Index]))
            yield return new($"    slot ${slot.Name}: {Print(slot.Storage)}{(slot.HoldsArgument ? " argument" : "")}", 0);
        foreach (var (slot, pointee) in function.OuterAddresses)
            yield return new($"    outer {Print(function, slot)}{Print(pointee)}", 0);
        foreach (var (slot, pointee) in function.OuterPointers)
            yield return new($"    outer *{Print(function, slot)}{Print(pointee)}", 0);

        foreach (var block in function.Blocks)
        {
            if (block.Id.Exists)
                yield return new($"{Print(block.Id)}:", 0);
            foreach (var instruction in block.Code)
                yield return new($"    {Print(function, instruction)}{LineOf(instruction)}", instruction.Line);
        }

        yield return new("}", 0);
    }

    public string Print(Function function, Instruction instruction)
    {
        var text = new StringBuilder();
        if (instruction.Result.Exists)
            text.Append(Declare(function, instruction.Result)).Append(" = ");
        text.AppendJoin('.', WordsOf(instruction));

        Value[] operands = [instruction.A, instruction.B, instruction.C];
        string Join(Value[] values) => string.Join(", ", values.Where(value => value.Exists).Select(value => Print(function, value)));
        if (instruction.A.Exists)
            text.Append(' ').Append(Join(operands));
        if (instruction.Arguments is { } arguments)
            text.Append(instruction.Op == Op.Call ? "(" : " (").Append(Join(arguments)).Append(')');

        if (instruction.Target.Exists)
            text.Append(" to ").Append(Print(instruction.Target));
        if (instruction.Otherwise.Exists)
            text.Append(" else ").Append(Print(instruction.Otherwise));
        if (instruction.Handler.Exists)
            text.Append(" catch ").Append(Print(instruction.Handler));
        return text.ToString();
    }

    private static IEnumerable<string> WordsOf(Instruction instruction)
    {
        List<string> words = [Words<Op>.Of(instruction.Op)];
        if (instruction.Condition != Condition.None)
            words.Add(Words<Condition>.Of(instruction.Condition));
        if (instruction.Error != RuntimeError.None)
            words.Add(Words<RuntimeError>.Of(instruction.Error));
        return words.Concat(Words<Marks>.OfFlags(instruction.Marks));
    }

    private static string Flag(string word, bool isSet) => isSet ? $" {word}" : "";

    private static string LineOf(Instruction instruction) => Flag($"@{instruction.Line}", instruction.Line > 0);

    private static string Print(BlockId label) => $"b{label.Index}";

    private static string Print(LowType type) => Words<LowType>.Of(type);

    private static string Returning(LowType result) => result == LowType.None ? "" : $": {Print(result)}";

    private static string Print(Storage storage) => storage.IsScalar ? Print(storage.Cell) : $"{Print(storage.Cell)} * {storage.Count}";

    private static string Print(Pointee? pointee) =>
        pointee is null ? "" : $" size {pointee.Size} align {pointee.Alignment}{Flag("noalias", pointee.IsUnaliased)}";

    private static string Print(Import import)
    {
        var signature = $"{import.Name}({string.Join(", ", import.Parameters.Select(Print))}){Returning(import.Result)}";
        return $"import {signature} {Words<Reach>.Of(import.Reach)}{Flag("raises", import.Raises)}{Flag("cold", import.IsCold)}";
    }

    private static string Print(Global global)
    {
        var keyword = global switch
        {
            { IsImported: true } => "extern",
            { IsConstant: true } => "constant",
            _ => "global",
        };
        var contents = global.Contents is null ? "" : $" = \"{ByteText.Escape(global.Contents)}\"";
        return $"{keyword} {global.Name}: {Print(global.Storage)}{contents}";
    }

    private static string PrintConstant(Value constant) => constant.Type switch
    {
        LowType.I32 => constant.Bits.ToString(CultureInfo.InvariantCulture),
        LowType.I64 => constant.Bits.ToString(CultureInfo.InvariantCulture) + "L",
        LowType.F64 => $"real \"{BitConverter.Int64BitsToDouble(constant.Bits).ToString(CultureInfo.InvariantCulture)}\"",
        LowType.Ptr => "null",
        _ => throw Unhandled.Member(constant.Type),
    };

    private string Header(Function function)
    {
        var parameters = function.Parameters.Select(parameter => Declare(function, parameter.Register) + Print(parameter.Pointee));
        List<string> words = [$"function {function.Name}({string.Join(", ", parameters)}){Returning(function.Result)}"];
        if (function == module.Main)
            words.Add("entry");
        words.AddRange(Words<FunctionHints>.OfFlags(function.Hints));
        if (function.UnrollLevels > 0)
            words.Add($"unroll {function.UnrollLevels}");
        if (function.Blame != default)
            words.Add(string.Create(CultureInfo.InvariantCulture, $"blame {function.Blame.Line} {function.Blame.Rank}"));
        return string.Join(' ', [.. words, "{"]);
    }

    private string Declare(Function function, Value register) => $"{Print(function, register)}: {Print(register.Type)}";

    private string Print(Function function, Value value) => value.Kind switch
    {
        ValueKind.Register when function.RegisterNames.TryGetValue(value.Index, out var name) => $"%{name}.{value.Index}",
        ValueKind.Register => $"%{value.Index}",
        ValueKind.Constant => PrintConstant(value),
        ValueKind.Slot => "$" + module.Slots[value.Index].Name,
        ValueKind.Global => module.Globals[value.Index].Name,
        ValueKind.Function => module.Functions[value.Index].Name,
        ValueKind.Import => module.Imports[value.Index].Name,
        _ => throw Unhandled.Member(value.Kind),
    };
}

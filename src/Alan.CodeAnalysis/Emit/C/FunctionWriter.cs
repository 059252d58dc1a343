using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>
/// Prints one function, with each line of the source as a comment above its statements. Loops are made of <c>goto</c>, since a
/// compiler may assume that a <c>while</c> ends.
/// </summary>
internal sealed partial class FunctionWriter
{
    private const int NamesPerDeclaration = 12;

    private readonly ProgramWriter _program;
    private readonly Module _module;
    private readonly Function _function;
    private readonly Dictionary<Value, Instruction> _folded;
    private readonly Dictionary<Value, string> _registers = [];
    private readonly Dictionary<Value, Memory> _slots = [];

    /// <summary>Its place in the table of recursions; -1 if it has none.</summary>
    private readonly int _recursion;

    /// <summary>The line of the source that the latest comment showed.</summary>
    private int _line;

    public FunctionWriter(ProgramWriter program, Function function, string name)
    {
        _program = program;
        _module = program.Module;
        _function = function;
        _folded = Folding.Find(function);
        _recursion = program.Recursions.IndexOf(function);
        NameVariables();

        var parameters = function.Parameters.Select(parameter => CText.Of(parameter.Register.Type) + _registers[parameter.Register]);
        Heading = $"static {CText.Of(function.Result)}{name}({string.Join(", ", parameters.DefaultIfEmpty("void"))})";
    }

    public string Heading { get; }

    public void Write()
    {
        _line = _function.Origin!.Routine.Line;
        _program.Add(_program.CommentOn(_line));
        _program.Add(Heading, _line);
        _program.Add("{");
        WriteDeclarations();

        var followers = _function.Blocks.Skip(1).Select(block => block.Id).Append(default).ToList();
        var jumps = _function.Blocks.Zip(followers, (block, next) => block.Successors.Where(label => label != next));
        var targets = jumps.SelectMany(labels => labels).ToHashSet();
        foreach (var (block, next) in _function.Blocks.Zip(followers))
        {
            if (targets.Contains(block.Id))
                _program.Add($"{LabelOf(block.Id)}:");
            foreach (var instruction in block.Code.Where(instruction => !_folded.ContainsKey(instruction.Result)))
                Write(instruction, next);
        }

        _program.Add("}");
    }

    private static string LabelOf(BlockId block) => $"L{CText.Number(block.Index)}";

    private void NameVariables()
    {
        var names = new Names(_program.Names);
        var results = _function.Blocks.SelectMany(block => block.Code).Select(instruction => instruction.Result);
        var registers = _function.Parameters.Select(parameter => parameter.Register).Concat(results).Distinct();
        foreach (var register in registers.Where(register => register.Exists && !_folded.ContainsKey(register)))
        {
            var wish = _function.RegisterNames.GetValueOrDefault(register.Index);
            _registers[register] = wish is null ? names.NewTemporary() : names.New(wish);
        }

        foreach (var address in _function.Slots)
        {
            var slot = _module.Slots[address.Index];
            _slots[address] = Memory.Of(names.New(slot.Name.Split('.')[0]), slot.Storage, slot.IsRecord);
        }
    }

    private void WriteDeclarations()
    {
        foreach (var slot in _slots.Values)
            _program.Add($"    {slot.Declaration};");

        var locals = _registers.Keys.Except(_function.Parameters.Select(parameter => parameter.Register));
        foreach (var group in locals.GroupBy(register => register.Type))
        {
            var separator = group.Key == LowType.Ptr ? ", *" : ", ";
            foreach (var names in group.Select(register => _registers[register]).Chunk(NamesPerDeclaration))
                _program.Add($"    {CText.Of(group.Key)}{string.Join(separator, names)};");
        }
    }

    private void Write(Instruction instruction, BlockId next)
    {
        foreach (var statement in StatementsOf(instruction, next))
        {
            if (instruction.Line != 0 && instruction.Line != _line)
            {
                _line = instruction.Line;
                _program.Add($"    {_program.CommentOn(_line)}");
            }

            _program.Add($"    {statement}", _line);
        }
    }

    private string[] StatementsOf(Instruction instruction, BlockId next)
    {
        var (op, a, b, c) = instruction;
        string[] JumpTo(BlockId block) => block == next ? [] : [$"goto {LabelOf(block)};"];
        string[] leaving = _recursion < 0 ? [] : [$"alan_leave({CText.Number(_recursion)});"];
        return op switch
        {
            Op.Store => [$"{CellOf(instruction)} = {Whole(b)};"],
            Op.Move => [$"memmove({Whole(a)}, {Whole(b)}, {Whole(c)});"],
            Op.Zero => [$"memset({Whole(a)}, 0, {Whole(b)});"],
            Op.Call => CallOf(instruction),
            Op.Check => [$"if ({Negation(instruction)}) {FailureOf(instruction)}"],
            Op.CheckStack => [$"alan_enter({CText.Number(_recursion)});"],
            Op.Trap => [FailureOf(instruction)],
            Op.Return => [.. leaving, a.Exists ? $"return {Whole(a)};" : "return;"],
            Op.Jump => JumpTo(instruction.Target),
            Op.Branch when instruction.Target == instruction.Otherwise => JumpTo(instruction.Target),
            Op.Branch when instruction.Target == next => [$"if ({Negation(instruction)}) goto {LabelOf(instruction.Otherwise)};"],
            Op.Branch => [$"if ({Comparison(instruction)}) goto {LabelOf(instruction.Target)};", .. JumpTo(instruction.Otherwise)],
            _ => [$"{_registers[instruction.Result]} = {ExpressionOf(instruction).Text};"],
        };
    }

    private string FailureOf(Instruction failure)
    {
        var details = failure.Arguments is [var index, var length] ? $"{Whole(index)}, {Whole(length)}" : "0, 0";
        return $"alan_fail({CText.Of(failure.Error)}, {CText.Number(failure.Line)}, {details});";
    }

    private string[] CallOf(Instruction call)
    {
        var target = call.Result.Exists ? $"{_registers[call.Result]} = " : "";
        if (call.A.Kind == ValueKind.Function)
        {
            var statement = $"{target}{_program.FunctionNames[call.A.Index]}({string.Join(", ", call.Arguments!.Select(Whole))});";
            return _program.StackCheckBefore(call.A.Index) is { } check ? [check, statement] : [statement];
        }

        // The runtime's pointers have types of their own.
        string Untyped(Value argument) =>
            argument.Type == LowType.Ptr && !_registers.ContainsKey(argument) ? $"(void *){Part(argument)}" : Whole(argument);
        var cast = call.Result.Type == LowType.Ptr ? "(void *)" : "";
        return [$"{target}{cast}{_module.Imports[call.A.Index].Name}({string.Join(", ", call.Arguments!.Select(Untyped))});"];
    }
}

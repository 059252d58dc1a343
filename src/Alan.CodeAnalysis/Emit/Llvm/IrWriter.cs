using System.Text;
using Microsoft.Extensions.ObjectPool;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Writes the instructions of one LLVM function.</summary>
/// <param name="buffers">The module's buffers. Functions are written one after another, so a few serve them all.</param>
internal sealed class IrWriter(ObjectPool<StringBuilder> buffers)
{
    private readonly StringBuilder _slots = buffers.Get(), _code = buffers.Get();
    private int _names, _values;

    /// <summary>The label of the block being written.</summary>
    public string Block { get; private set; } = "entry";

    /// <summary>What follows each instruction: its debug location, or nothing.</summary>
    public string Location { get; set; } = "";

    public string NewLabel(string purpose) => purpose + ++_names;

    public void Start(string label) => _code.Append(Block = label).Append(":\n");

    public IrValue Allocate(string type, object name)
    {
        var slot = $"%v{++_names}.{IrValue.Suffix(name)}";
        _slots.Append("  ").Append(slot).Append(" = alloca ").Append(type).Append(type[0] == '[' ? ", align 16\n" : "\n");
        return new(IrValue.Pointer, slot);
    }

    public IrValue Load(string type, IrValue address) => Compute(type, $"load {type}, ptr {address.Name}");

    public void Store(IrValue value, IrValue address) => Emit($"store {value.Type} {value.Name}, ptr {address.Name}");

    public IrValue Binary(string operation, IrValue left, IrValue right) =>
        Compute(left.Type, $"{operation} {left.Type} {left.Name}, {right.Name}");

    public IrValue Compare(string predicate, IrValue left, IrValue right) =>
        Compute(IrValue.Flag, $"{(left.Type == "double" ? "fcmp" : "icmp")} {predicate} {left.Type} {left.Name}, {right.Name}");

    public IrValue Cast(string operation, IrValue value, string type) =>
        Compute(type, $"{operation} {value.Type} {value.Name} to {type}");

    public IrValue Call(string type, string callee, params IEnumerable<IrValue> arguments)
    {
        var call = $"call {type} {callee}({string.Join(", ", arguments)})";
        if (type != IrValue.Void)
            return Compute(type, call);
        Emit(call);
        return default;
    }

    public void Jump(string label, string metadata = "") => Emit($"br label %{label}{metadata}");

    public void Branch(IrValue condition, string whenTrue, string whenFalse, string metadata = "") =>
        Emit($"br i1 {condition.Name}, label %{whenTrue}, label %{whenFalse}{metadata}");

    public IrValue Compute(string type, string instruction)
    {
        // LLVM reads numbered values faster than named ones.
        var name = $"%{_values++}";
        _code.Append("  ").Append(name).Append(" = ").Append(instruction).Append(Location).Append('\n');
        return new(type, name);
    }

    public void Emit(string instruction) => _code.Append("  ").Append(instruction).Append(Location).Append('\n');

    /// <summary>Ends the function. The writer cannot be used after this.</summary>
    public void WriteTo(StringBuilder module, string header)
    {
        module.Append(header).Append(" {\nentry:\n").Append(_slots).Append(_code).Append("}\n\n");
        buffers.Return(_slots);
        buffers.Return(_code);
    }
}

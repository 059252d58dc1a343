using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>How the functions of a target call each other.</summary>
/// <param name="Integers">The registers for integers and pointers.</param>
/// <param name="Reals">Those for reals.</param>
/// <param name="WordSize">The least that an argument or a saved register takes on the stack.</param>
/// <param name="StackAlignment">What the size of a frame is a multiple of.</param>
internal sealed record CallingConvention(RegisterFile Integers, RegisterFile Reals, int WordSize, int StackAlignment)
{
    public static RegisterClass ClassOf(LowType type) => type == LowType.F64 ? RegisterClass.Real : RegisterClass.Integer;

    public RegisterFile FileOf(RegisterClass kind) => kind == RegisterClass.Real ? Reals : Integers;

    /// <summary>The bytes that a register of a class takes on the stack.</summary>
    public int SizeOf(RegisterClass kind) => kind == RegisterClass.Real ? sizeof(double) : WordSize;

    /// <summary>Where each argument of a call goes, and how much stack they take. Offsets are from the caller's stack pointer.</summary>
    public (List<Place> Places, int StackSize) Arrange(IEnumerable<Value> arguments)
    {
        var places = new List<Place>();
        var stack = new StackArea();
        var used = new Dictionary<RegisterClass, int>();
        foreach (var kind in arguments.Select(argument => ClassOf(argument.Type)))
        {
            var position = used.GetValueOrDefault(kind);
            var registers = FileOf(kind).Arguments;
            places.Add(position < registers.Length ? new(new(kind, registers[position])) : new(null, stack.Take(SizeOf(kind))));
            used[kind] = position + 1;
        }

        return (places, stack.Size);
    }
}

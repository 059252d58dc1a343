using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Says where each argument of a call goes, one after another. Offsets are from the caller's stack pointer.</summary>
internal struct ArgumentPlaces(CallingConvention convention)
{
    private int _integers;
    private int _reals;
    private StackArea _stack;

    /// <summary>The bytes that those so far take on the stack.</summary>
    public readonly int StackSize => _stack.Size;

    public Place Next(LowType type)
    {
        var kind = CallingConvention.ClassOf(type);
        var position = kind == RegisterClass.Real ? _reals++ : _integers++;
        var registers = convention.FileOf(kind).Arguments;
        return position < registers.Length ? new(new(kind, registers[position])) : new(null, _stack.Take(convention.SizeOf(kind)));
    }
}

namespace Alan.CodeAnalysis.Quads;

/// <summary>The named sets of opcodes. A new opcode needs a category; it is safe to leave out of the other sets.</summary>
internal static class OpcodeFacts
{
    public static OpcodeCategory Category(this Opcode opcode) => opcode switch
    {
        Opcode.Copy or Opcode.Convert => OpcodeCategory.Computation,
        Opcode.Add or Opcode.Subtract or Opcode.Multiply or Opcode.Negate => OpcodeCategory.Computation,
        Opcode.Divide or Opcode.WholeDivide or Opcode.Remainder => OpcodeCategory.Computation,
        Opcode.Not or Opcode.And or Opcode.Or => OpcodeCategory.Computation,
        Opcode.Element => OpcodeCategory.Addressing,
        Opcode.Load => OpcodeCategory.MemoryRead,
        Opcode.Store or Opcode.CheckPointer or Opcode.Call => OpcodeCategory.Effect,
        Opcode.Jump or Opcode.Branch or Opcode.Return or Opcode.Fail => OpcodeCategory.Terminator,
        _ => throw Unhandled.Member(opcode),
    };

    public static bool EndsBlock(this Opcode opcode) => opcode.Category() == OpcodeCategory.Terminator;

    /// <summary>Whether it does more than give its result a value, even without a check.</summary>
    public static bool HasEffect(this Opcode opcode) => opcode.Category() is OpcodeCategory.Effect or OpcodeCategory.Terminator;

    /// <summary>Whether <see cref="Arithmetic.Fold"/> knows it.</summary>
    public static bool IsComputation(this Opcode opcode) => opcode.Category() == OpcodeCategory.Computation;

    public static bool IsCommutative(this Opcode opcode) => opcode is Opcode.Add or Opcode.Multiply or Opcode.And or Opcode.Or;

    public static bool IsDivision(this Opcode opcode) => opcode is Opcode.Divide or Opcode.WholeDivide or Opcode.Remainder;

    /// <summary>Whether <see cref="Quad.NeverWraps"/> has a meaning for it.</summary>
    public static bool CanWrap(this Opcode opcode) => opcode is Opcode.Add or Opcode.Subtract or Opcode.Multiply;

    /// <summary>Whether <see cref="Quad.IsChecked"/> has a meaning for it.</summary>
    public static bool CanBeChecked(this Opcode opcode) => opcode.IsDivision() || opcode is Opcode.Element or Opcode.CheckPointer;

    /// <summary>Whether it has a <see cref="Quad.Target"/>.</summary>
    public static bool HasTarget(this Opcode opcode) => opcode is Opcode.Jump or Opcode.Branch;
}

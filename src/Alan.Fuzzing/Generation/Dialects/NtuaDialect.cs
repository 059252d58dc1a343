namespace Alan.Fuzzing.Generation.Dialects;

/// <summary>What Alan and Dana share: their types and their library.</summary>
internal abstract class NtuaDialect(Dice dice) : Dialect(dice)
{
    /// <summary>The length of an array that holds a string.</summary>
    public const int TextCapacity = 24;

    protected const Features Shared = Features.Loops | Features.Returns | Features.References | Features.Remainder
        | Features.InputAndOutput | Features.Arrays | Features.Bytes | Features.UnaryPlus | Features.Underscores | Features.LateVariables
        | Features.CallableMain | Features.LongNames;

    public override List<Statement> Print(Scalar type, Term value)
    {
        var write = type switch
        {
            Scalar.Int => "writeInteger",
            Scalar.Byte => "writeByte",
            Scalar.Text => "writeString",
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };
        var end = Dice.Chance(75) ? Call("writeChar", @"'\n'") : Call("writeString", "\"\\n\"");
        return [Call(write, value.Text), end];
    }

    public override Simple ReadInt(string target) => Assign(target, new("readInteger()"));

    protected static string CellOf(Shape shape) => shape.Scalar == Scalar.Int ? "int" : "byte";

    protected static string SizesOf(Slot slot)
    {
        if (slot.Shape.Scalar == Scalar.Text)
            return slot.Mode == Mode.Reference ? "[]" : $"[{TextCapacity}]";
        return string.Concat(slot.Shape.Sizes.Select((size, index) => index == 0 && slot.Shape.IsOpen ? "[]" : $"[{size}]"));
    }
}

using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Spells the numbered rows of one routine, as <c>12: +, a, [$1], $2</c>.</summary>
/// <param name="text">Where they go.</param>
/// <param name="firstNumber">The number of the program's first row.</param>
/// <param name="temporaries">The numbers of temporaries.</param>
/// <param name="loads">The loads that are shown as operands; null if none are.</param>
internal sealed class RowPrinter(ByteBuffer text, int firstNumber, TemporaryNames temporaries, FoldedLoads? loads)
{
    public void Print(int row, in Fields fields)
    {
        text.AppendDecimal(firstNumber + row);
        Print(": "u8, fields.Operator);
        Print(", "u8, fields.Left);
        Print(", "u8, fields.Right);
        Print(", "u8, fields.Result);
    }

    private void Print(ReadOnlySpan<byte> separator, Field field)
    {
        text.Append(separator);
        if (field.Word is not null)
            text.Append(field.Word);
        else if (field.Operand is null)
            text.AppendDecimal(firstNumber + field.Row);
        else if (field.IsPlace)
            PrintPlace(field.Operand);
        else
            PrintValue(field.Operand);
    }

    /// <summary>What is at an address: <c>x</c> for that of a variable, and else <c>[$1]</c>.</summary>
    private void PrintPlace(Operand address)
    {
        if (address is Address direct)
        {
            PrintValue(direct.Variable);
            return;
        }

        text.Append("["u8);
        PrintValue(address);
        text.Append("]"u8);
    }

    private void PrintValue(Operand operand)
    {
        if (operand is not Variable { IsTemporary: true } temporary)
            text.Append(operand.ToString());
        else if (loads?.AddressOf(temporary) is { } address)
            PrintPlace(address);
        else
            text.Append(temporaries.Prefix).AppendDecimal(temporaries.NumberOf(temporary));
    }
}

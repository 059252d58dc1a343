using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Dana;

/// <summary>A token's column with tab stops every 8 columns, as Dana defines it, and every 4, as many editors show it.</summary>
internal readonly record struct Column(int Defined, int Narrow)
{
    public static Column At(SourceText text, int position)
    {
        var column = new Column(0, 0);
        for (var i = text.StartOfLineAt(position); i < position; i++)
        {
            var isByteOrderMark = i == 0 && text[i] == SourceText.ByteOrderMark;
            if (text[i] == '\t')
                column = new(NextTabStop(column.Defined, 8), NextTabStop(column.Narrow, 4));
            else if (!isByteOrderMark && !char.IsLowSurrogate(text[i]))
                column = new(column.Defined + 1, column.Narrow + 1);
        }

        return column;
    }

    public static Column Max(Column first, Column second) =>
        new(Math.Max(first.Defined, second.Defined), Math.Max(first.Narrow, second.Narrow));

    private static int NextTabStop(int column, int width) => column - (column % width) + width;
}

using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Dana;

/// <summary>A token's column with tab stops every 8 columns, as Dana defines it, and every 4, as many editors show it.</summary>
internal readonly record struct Column(int Defined, int Narrow)
{
    public static Column At(SourceText text, int position)
    {
        var (defined, narrow) = (0, 0);
        for (var i = text.StartOfLineAt(position); i < position; i++)
        {
            if (text[i] == '\t')
                (defined, narrow) = (defined / 8 * 8 + 8, narrow / 4 * 4 + 4);
            else if (!char.IsLowSurrogate(text[i]) && !(i == 0 && text[i] == '\uFEFF'))
                (defined, narrow) = (defined + 1, narrow + 1);
        }

        return new(defined, narrow);
    }
}

using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Dana;

/// <summary>The keyword of a layout block as messages name it, with its line and column counted from 1.</summary>
internal readonly record struct GuideDescription(string Keyword, int Line, int Column)
{
    public static GuideDescription Of(SourceText text, TextSpan guide) =>
        new(text.ToString(guide), text.GetLinePosition(guide.Start).Line + 1, Dana.Column.At(text, guide.Start).Defined + 1);
}

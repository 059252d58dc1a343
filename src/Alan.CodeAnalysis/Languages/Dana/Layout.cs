using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Dana;

/// <summary>The guides of the open layout blocks.</summary>
internal sealed class Layout(SourceText text)
{
    /// <summary>For each open block: its keyword, and the rightmost column of all guides so far.</summary>
    private readonly Stack<(TextSpan Keyword, Column Limit)> _guides = [];

    public bool IsOpen => _guides.Count > 0;

    /// <summary>The keyword of the innermost block.</summary>
    public TextSpan Guide => _guides.Peek().Keyword;

    /// <summary>A line that starts at or left of this column ends the innermost block.</summary>
    public Column Limit => IsOpen ? _guides.Peek().Limit : new(-1, -1);

    public void Open(TextSpan keyword) => _guides.Push((keyword, Column.Max(Column.At(text, keyword.Start), Limit)));

    public void Close() => _guides.Pop();
}

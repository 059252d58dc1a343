namespace Alan.CodeAnalysis.Text;

/// <summary>A position as a line and a column, both counted from 0, the column in UTF-16 code units.</summary>
/// <param name="Line">The line.</param>
/// <param name="Column">The column.</param>
public readonly record struct LinePosition(int Line, int Column);

namespace Alan.CodeAnalysis.Text;

/// <summary>One line of a listing, with the line of the source that it came from.</summary>
/// <param name="Text">The line, without a line end.</param>
/// <param name="SourceLine">The source line, counted from 1; 0 if there is none.</param>
internal readonly record struct ListingLine(string Text, int SourceLine);

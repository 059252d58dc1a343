namespace Alan.Fuzzing.Generation;

/// <summary>A statement, before a dialect gives it braces, keywords and indentation.</summary>
internal abstract record Statement;

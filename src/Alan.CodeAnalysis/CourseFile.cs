namespace Alan.CodeAnalysis;

/// <summary>A file that a course's students hand in.</summary>
/// <param name="Path">Where it belongs, beside the source.</param>
/// <param name="Text">What it holds.</param>
public sealed record CourseFile(string Path, string Text);

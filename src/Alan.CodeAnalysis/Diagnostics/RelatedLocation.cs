namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>Another place that explains a diagnostic.</summary>
/// <param name="Location">The place.</param>
/// <param name="Message">What is there.</param>
public sealed record RelatedLocation(Location Location, string Message);

namespace Alan.CodeAnalysis.Optimization;

/// <summary>One value of one variable.</summary>
/// <param name="Kind">How it comes about.</param>
/// <param name="Slot">The variable.</param>
/// <param name="Site">The block of a phi, or the number of the quad that gives a result or clobbers.</param>
/// <param name="Previous">The value that a clobber may have left in place.</param>
internal readonly record struct SsaValue(ValueKind Kind, int Slot, int Site, int Previous = SsaForm.None);

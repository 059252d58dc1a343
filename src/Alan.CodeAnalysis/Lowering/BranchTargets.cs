namespace Alan.CodeAnalysis.Lowering;

/// <summary>Where a condition sends control.</summary>
/// <param name="WhenTrue">Where it goes if the condition holds.</param>
/// <param name="WhenFalse">Where it goes if not.</param>
/// <param name="FallsThrough">Whether a listing may leave out a jump to the next quad. The courses show most of them.</param>
internal readonly record struct BranchTargets(Label WhenTrue, Label WhenFalse, bool FallsThrough = false);

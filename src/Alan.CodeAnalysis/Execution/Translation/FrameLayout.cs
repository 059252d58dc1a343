namespace Alan.CodeAnalysis.Execution;

/// <summary>A routine's frame in the interpreter. It is empty if the routine runs once and its variables are static.</summary>
/// <remarks><code>
/// | parameters | locals | temporaries | the callee's parameters ...
/// </code></remarks>
/// <param name="Size">The bytes that a call takes on the stack.</param>
/// <param name="ParametersSize">How many of those the caller writes.</param>
/// <param name="Locals">The slot of the first variable.</param>
/// <param name="LocalsSize">How many bytes a call clears there.</param>
/// <param name="DisplayCell">
/// The slot that holds the address of the routine's latest frame. Routines are not values, so that is always the frame
/// that nested routines mean.
/// </param>
internal sealed record FrameLayout(int Size, int ParametersSize, MemorySlot Locals, int LocalsSize, MemorySlot DisplayCell);

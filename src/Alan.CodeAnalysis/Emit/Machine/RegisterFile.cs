using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>
/// The registers of one class, by the processor's own numbers. Any that cannot be allocated are the writer's, for scratch.
/// </summary>
/// <param name="callerSaved">Those to allocate that a call destroys.</param>
/// <param name="calleeSaved">Those to allocate that a function must restore.</param>
/// <param name="arguments">Those for the first arguments. If any can be allocated, passing them needs a <see cref="ParallelMove"/>.</param>
internal sealed class RegisterFile(byte[] callerSaved, byte[] calleeSaved, byte[] arguments)
{
    public static RegisterFile Empty { get; } = new([], [], []);

    /// <summary>In order of choice. A caller-saved register costs nothing to use, so those are first.</summary>
    public ImmutableArray<byte> Allocatable { get; } = [.. callerSaved, .. calleeSaved];

    public ImmutableArray<byte> Arguments { get; } = [.. arguments];

    // A bit for each register.
    public uint AllocatableSet { get; } = SetOf(callerSaved) | SetOf(calleeSaved);

    public uint CalleeSavedSet { get; } = SetOf(calleeSaved);

    public bool IsCalleeSaved(int number) => (CalleeSavedSet >> number & 1) != 0;

    private static uint SetOf(byte[] numbers) => numbers.Aggregate(0u, (set, number) => set | 1u << number);
}

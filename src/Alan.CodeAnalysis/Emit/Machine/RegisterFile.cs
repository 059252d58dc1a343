using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>The registers of one class, by the processor's own numbers. Any that are in no list are the writer's, for scratch.</summary>
/// <param name="CallerSaved">Those that a call destroys.</param>
/// <param name="CalleeSaved">Those that a function must restore.</param>
/// <param name="Arguments">Those for the first arguments. They are in neither of the others, so moving arguments needs no care.</param>
internal sealed record RegisterFile(ImmutableArray<int> CallerSaved, ImmutableArray<int> CalleeSaved, ImmutableArray<int> Arguments)
{
    public static RegisterFile Empty { get; } = new([], [], []);
}

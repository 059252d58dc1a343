namespace Alan.CodeAnalysis.Low;

/// <summary>Memory of which each call of a function has its own. Until a step has run, the functions inside that one name it too.</summary>
/// <param name="Name">Unique in the module.</param>
/// <param name="Owner">The function.</param>
/// <param name="Storage">Its shape.</param>
internal sealed record Slot(string Name, Function Owner, Storage Storage)
{
    /// <summary>Whether it is a parameter's home. Those stay on the stack, where what is known of the argument is not lost.</summary>
    public bool HoldsArgument { get; init; }

    /// <summary>Whether it holds cells of several types, so that its storage gives only its size and alignment.</summary>
    public bool IsRecord { get; init; }
}

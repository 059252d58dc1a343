namespace Alan.CodeAnalysis.Quads;

/// <summary>A number from 0 with a type of its own, so that it cannot be passed for a number of something else.</summary>
internal interface IDenseId<TSelf> where TSelf : struct, IDenseId<TSelf>
{
    static abstract TSelf At(int index);
}

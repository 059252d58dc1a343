namespace Alan.Fuzzing.Generation;

/// <summary>Something that the program declares.</summary>
internal abstract class Named(string name)
{
    public string Name => name;

    /// <summary>False until it is declared and set. Its name hides outer ones all the same, from the start of its scope.</summary>
    public bool IsReady { get; set; }
}

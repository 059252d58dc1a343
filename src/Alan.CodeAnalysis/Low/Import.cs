namespace Alan.CodeAnalysis.Low;

/// <summary>A function of the runtime. It keeps no pointer that it is given.</summary>
internal sealed record Import(string Name, LowType Result, LowType[] Parameters, Reach Reach)
{
    /// <summary>Whether it can raise an error that a handler may catch. Its last argument is then the line of the call.</summary>
    public bool Raises { get; init; }

    public bool IsCold { get; init; }
}

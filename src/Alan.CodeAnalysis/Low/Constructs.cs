namespace Alan.CodeAnalysis.Low;

/// <summary>What a module has when it is first made, and no target needs to know. Each is removed by a step.</summary>
[Flags]
internal enum Constructs
{
    None = 0,
    Checks = 1 << 0,
    Handlers = 1 << 1,
    OuterSlots = 1 << 2,
    All = Checks | Handlers | OuterSlots,
}

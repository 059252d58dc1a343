namespace Alan.Fuzzing.Generation;

/// <summary>How an argument reaches its parameter.</summary>
internal enum Mode
{
    Value,
    Reference,
    ValueResult,
    Constant,
}

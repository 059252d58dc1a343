namespace Alan.Fuzzing.Generation;

internal enum Mode
{
    Value,
    Reference,
    ValueResult,
    Constant,
}

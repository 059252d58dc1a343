namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>An edge of a region that is being made a <see cref="StraightLine"/>.</summary>
/// <param name="To">Where it goes.</param>
/// <param name="IsTaken">Not zero if control would go along it.</param>
/// <param name="Values">What stands for each old register that has been set so far.</param>
internal sealed record Way(BlockId To, Value IsTaken, Dictionary<Value, Value> Values)
{
    public Value ValueOf(Value operand) => Values.GetValueOrDefault(operand, operand);
}

using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Translation;

/// <summary>
/// Writes the test before a counted loop: that in its first round and its last, and so in all, no index is out of range and
/// nothing that leads to one wraps. It works in 64 bits, where every operation on two ints is exact.
/// </summary>
internal sealed class LoopTest(Builder code, Variables variables, CountedLoop loop)
{
    /// <summary>The value of each term, for a value of the counter if it depends on that.</summary>
    private readonly Dictionary<(LinearTerm Term, Value Counter), Value> _values = [];
    private readonly HashSet<(Condition, Value, Value)> _required = [];

    /// <summary>The values that were ints to begin with.</summary>
    private readonly HashSet<Value> _ints = [];
    private Value _holds = Value.Int(1);

    /// <summary>Returns 1 if the test holds, else 0.</summary>
    public Value Write()
    {
        var first = Evaluate(LinearTerm.Of(loop.Counter));
        var step = Evaluate(loop.Step);
        var offset = Evaluate(loop.Offset);
        var onwards = loop.CountsUp ? Condition.Gt : Condition.Lt;
        Require(onwards, step, Value.Long(0));

        var lastPassing = LastPassing(first, offset);
        var beyond = Compute(Op.Add, lastPassing, step);
        var last = code.Select(code.Compare(onwards, first, beyond), first, beyond);
        RequireInt(last);
        RequireInt(Compute(Op.Add, first, offset));
        RequireInt(Compute(Op.Add, last, offset));

        foreach (var linear in loop.Quads)
        {
            RequireInRange(linear, Evaluate(linear.Term, first));
            RequireInRange(linear, Evaluate(linear.Term, linear.IsAfterTest ? lastPassing : last));
        }

        return _holds;
    }

    private static Op OpOf(Opcode opcode) => opcode switch
    {
        Opcode.Add => Op.Add,
        Opcode.Subtract => Op.Subtract,
        Opcode.Multiply => Op.Multiply,
        _ => throw Unhandled.Member(opcode),
    };

    private static long Fold(Op op, long left, long right) => op switch
    {
        Op.Add => left + right,
        Op.Subtract => left - right,
        Op.Multiply => left * right,
        _ => throw Unhandled.Member(op),
    };

    private static bool Holds(Condition condition, long left, long right) => condition switch
    {
        Condition.Lt => left < right,
        Condition.Le => left <= right,
        Condition.Gt => left > right,
        Condition.Ge => left >= right,
        Condition.Below => (ulong)left < (ulong)right,
        _ => throw Unhandled.Member(condition),
    };

    /// <summary>The furthest value of the counter that passes the loop's own test.</summary>
    private Value LastPassing(Value first, Value offset)
    {
        var edge = Compute(Op.Subtract, Evaluate(loop.Bound), offset);
        if (loop.Relation == Relation.NotEqual)
            Require(loop.CountsUp ? Condition.Le : Condition.Ge, first, edge);
        var includesEdge = loop.Relation is Relation.LessOrEqual or Relation.GreaterOrEqual;
        var backwards = Value.Long(loop.CountsUp ? -1 : 1);
        return includesEdge ? edge : Compute(Op.Add, edge, backwards);
    }

    private Value Evaluate(LinearTerm term, Value counter = default)
    {
        if (term == LinearTerm.Counter)
            return counter;

        var key = (term, term.Varies ? counter : default);
        if (_values.TryGetValue(key, out var known))
            return known;

        var value = term.Leaf is not null ? Widen(Op.SignExtend, ValueOf(term)) : Operate(term, counter);
        _values[key] = value;
        return value;
    }

    /// <summary>The value of a term that does not vary, in 32 bits.</summary>
    private Value ValueOf(LinearTerm term) => term.Opcode switch
    {
        Opcode.Copy => variables.Read(term.Leaf!),
        Opcode.Load => code.Load(LowType.I32, term.Subscript is null ? variables.Read(term.Leaf!) : ElementOf(term.Leaf!, term.Subscript)),
        _ => code.Binary(OpOf(term.Opcode), ValueOf(term.Left!), ValueOf(term.Right!)),
    };

    // If the subscript is out of range the test fails, whatever it reads. No array is empty, so it reads the first element.
    private Value ElementOf(Operand array, LinearTerm subscript)
    {
        var index = code.Binary(Op.Subtract, ValueOf(subscript), Value.Int(array.Type.Element!.FirstIndex));
        var isInRange = code.Compare(Condition.Below, index, variables.LengthOf(array));
        Require(isInRange);
        var safeIndex = code.Select(isInRange, index, Value.Int(0));
        return code.Compute(LowType.Ptr, new(Op.Offset, variables.Read(array), safeIndex, Value.Long(sizeof(int))));
    }

    private Value Operate(LinearTerm term, Value counter)
    {
        var value = Compute(OpOf(term.Opcode), Evaluate(term.Left!, counter), Evaluate(term.Right!, counter));
        RequireInt(value);
        return value;
    }

    private Value Compute(Op op, Value left, Value right)
    {
        if (right == Value.Long(op == Op.Multiply ? 1 : 0))
            return left;
        return left.IsConstant && right.IsConstant ? Value.Long(Fold(op, left.Bits, right.Bits)) : code.Binary(op, left, right);
    }

    private Value Widen(Op extension, Value value)
    {
        var wide = value.IsConstant ? Value.Long(value.Bits) : code.Compute(LowType.I64, new(extension, value));
        _ints.Add(wide);
        return wide;
    }

    private void RequireInRange(LinearQuad linear, Value subscript)
    {
        var quad = linear.Quad;
        if (!linear.IsIndex || !(quad.IsChecked || linear.IsConditional))
            return;
        var firstIndex = quad.Left.Type.Element!.FirstIndex;
        var index = firstIndex == 0 ? subscript : Compute(Op.Subtract, subscript, Value.Long(firstIndex));
        Require(Condition.Below, index, Widen(Op.ZeroExtend, variables.LengthOf(quad.Left)));
    }

    private void RequireInt(Value value)
    {
        var isNew = _ints.Add(value);
        if (isNew)
            Require(Condition.Below, Compute(Op.Subtract, value, Value.Long(int.MinValue)), Value.Long(1L << 32));
    }

    private void Require(Condition condition, Value left, Value right)
    {
        var isNew = _required.Add((condition, left, right));
        if (!isNew || (left.IsConstant && right.IsConstant && Holds(condition, left.Bits, right.Bits)))
            return;

        Require(code.Compare(condition, left, right));
    }

    private void Require(Value holds) => _holds = _holds.IsConstant ? holds : code.Binary(Op.And, _holds, holds);
}

namespace Alan.Fuzzing.Generation.Kernels;

// Terms and simple statements. Indices count from 0 until they are spelt.
internal sealed partial class KernelGenerator
{
    private static Term Name(string name) => new(name);

    private static Term Number(int number) => new($"{number}");

    private static Choice If(Term condition, List<Statement> body, List<Statement>? otherwise = null) =>
        new([new(condition.Text, body)], otherwise);

    private Term Apply(Term left, Operator op, Term right)
    {
        var tightness = op is Operator.Add or Operator.Subtract ? Tightness.Sum : Tightness.Product;
        return new($"{left.AtLeast(tightness)} {_dialect.Spell(op)} {right.Above(tightness)}", tightness);
    }

    private Term Plus(Term left, Term right) => Apply(left, Operator.Add, right);

    private Term Minus(Term left, Term right) => Apply(left, Operator.Subtract, right);

    private Term Times(Term left, Term right) => Apply(left, Operator.Multiply, right);

    private Term Modulo(Term left, int modulus) => Apply(left, Operator.Remainder, Number(modulus));

    private Term Cell(string array, params Term[] indices) =>
        new(_dialect.Element(array, indices.Select(index => _dialect.FirstIndex == 0 ? index : Plus(index, Number(_dialect.FirstIndex)))));

    private string AnyArray() => _dice.Pick([.. Parameters, .. Parameters, .. Arrays]);

    /// <summary>A number of the input, from 0 to <see cref="Reach"/>.</summary>
    private Term Size() => Cell("sizes", Number(_dice.Between(0, Side - 1)));

    /// <summary>A limit, which in a program that takes risks may be a little too high.</summary>
    private Term Limit(int safe) => Number(safe + (_takesRisks && _dice.Chance(40) ? _dice.Pick(1, 1, 9, Reach) : 0));

    private Term Literal() => _cell switch
    {
        Scalar.Int => Number(_dice.Pick(0, 1, 3, 50, 65537)),
        Scalar.Byte => new(_dice.Pick(@"'\0'", @"'\x01'", "'a'")),
        _ => new(_dice.Pick("0.0", "0.1", "1.5")),
    };

    private Term Ordered(Term left, Term right) =>
        _dialect.Compare(left, _dice.Pick(Operator.Less, Operator.LessOrEqual, Operator.Greater, Operator.GreaterOrEqual), right);

    private Term Compared(Term left, Term right) =>
        _dice.Chance(75) ? Ordered(left, right) : _dialect.Compare(left, _dice.Pick(Operator.Equal, Operator.NotEqual), right);

    private Term Mixed(Term left, Term right)
    {
        var result = Apply(left, _dice.Pick(Operator.Add, Operator.Add, Operator.Subtract, Operator.Multiply), right);
        return _cell == Scalar.Int && _dice.Chance(30) ? Modulo(result, _dice.Pick(2, 16, 10007)) : result;
    }

    private Simple Assign(string target, Term value) => _dialect.Assign(target, value);

    private Simple Assign(Term target, Term value) => Assign(target.Text, value);

    private Simple Advance(string counter) => Assign(counter, Plus(Name(counter), Number(1)));

    /// <summary>A loop from a first value up to another, which it leaves out.</summary>
    private List<Statement> Count(string counter, Term first, Term end, params List<Statement> body)
    {
        var last = Minus(end, Number(1));
        if (_dialect.Features.HasFlag(Features.Rich) && _dice.Chance(50))
            return [new Compound("", [new($"for {counter} := {first}...{last} do", body)], "end for")];

        var index = Name(counter);
        var goesOn = _dice.Pick(_dialect.Compare(index, Operator.Less, end), _dialect.Compare(last, Operator.GreaterOrEqual, index));
        return [Assign(counter, first), new Loop(goesOn, [.. body, Advance(counter)])];
    }

    /// <summary>The same values as <see cref="Count"/>, from the last to the first.</summary>
    private List<Statement> CountDown(string counter, Term first, Term end, List<Statement> body)
    {
        var goesOn = _dialect.Compare(Name(counter), Operator.GreaterOrEqual, first);
        return [Assign(counter, Minus(end, Number(1))), new Loop(goesOn, [.. body, Assign(counter, Minus(Name(counter), Number(1)))])];
    }
}

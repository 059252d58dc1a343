namespace Alan.Fuzzing.Generation.Kernels;

// The bodies of kernels. Each has the arrays ps and qs, the sizes n and d, the ints i, j and k, and the cell `held`.
internal sealed partial class KernelGenerator
{
    private static readonly Term I = Name("i");
    private static readonly Term J = Name("j");
    private static readonly Term K = Name("k");
    private static readonly Term N = Name("n");
    private static readonly Term D = Name("d");
    private static readonly Term Held = Name("held");

    /// <summary>Stores that other rounds may read, at a distance that is known only at run time.</summary>
    private List<Statement> Sweep()
    {
        string[] arrays = [AnyArray(), AnyArray()];
        Term Distance() => _dice.Pick(D, N, Size(), Number(_dice.Pick(1, 8, 40)));
        Term Moving() => Cell(_dice.Pick(arrays), _dice.Pick(I, I, Plus(I, Distance()), Minus(I, Distance())));
        Term Fixed() => Cell(_dice.Pick(arrays), Plus(Times(Distance(), Number(4)), Number(_dice.Between(0, Reach))));
        Term Read() => _dice.Pick(Moving(), Moving(), Moving(), Fixed(), Literal());
        Statement Store() => Assign(Moving(), _dice.Chance(70) ? Mixed(Read(), Read()) : Read());
        Statement Step() => _dice.Pick(Store(), Store(), If(Compared(Read(), Read()), [Store()], _dice.Chance(30) ? [Store()] : null));

        List<Statement> body = _dice.Chance(70) ? [Step()] : [Step(), Step()];
        var first = Plus(Number(Reach), _dice.Pick(Number(0), N, Size()));
        var end = Minus(Limit(Length - Reach), _dice.Pick(Number(0), D, Size()));
        return _dice.Chance(60) ? Count("i", first, end, body) : CountDown("i", first, end, body);
    }

    /// <summary>A pass of exchanges, a partition or a merge.</summary>
    private List<Statement> Sort()
    {
        var source = AnyArray();
        var target = AnyArray();
        var end = Minus(Limit(Length - 1), _dice.Pick(Number(0), D));
        List<Statement> Swap(Term first, Term second) => [Assign(Held, first), Assign(first, second), Assign(second, Held)];

        var here = Cell(source, J);
        var next = Cell(source, Plus(J, Number(1)));
        var exchanges = Count("j", N, end, If(Ordered(here, next), Swap(here, next)));

        var start = Assign(I, _takesRisks ? Times(N, Number(5)) : Number(0));
        var partition = Count("j", Number(0), end, If(Ordered(here, Cell(target, D)), [.. Swap(Cell(target, I), here), Advance("i")]));

        return [.. _dice.Pick(exchanges, [start, .. partition], Merge(source, target, end)), .. _dialect.Print(Scalar.Int, Plus(I, K))];
    }

    private List<Statement> Merge(string source, string target, Term end)
    {
        var middle = Number(Length / 2);
        var bothLast = _dialect.Join(_dialect.Compare(I, Operator.Less, middle), Operator.And, _dialect.Compare(J, Operator.Less, end));
        List<Statement> Take(string counter) => [Assign(Cell(target, K), Cell(source, Name(counter))), Advance(counter)];
        var loop = new Loop(bothLast, [If(Compared(Cell(source, I), Cell(source, J)), Take("i"), Take("j")), Advance("k")]);
        return [Assign(I, N), Assign(J, Plus(D, middle)), Assign(K, _takesRisks ? Times(D, Number(4)) : D), loop];
    }

    /// <summary>The place of the least or the greatest element.</summary>
    private List<Statement> Search()
    {
        var array = AnyArray();
        var here = Cell(array, J);
        var byPlace = If(Ordered(here, Cell(array, K)), [Assign(K, J)]);
        var byValue = If(Ordered(here, Held), [Assign(Held, here), Assign(K, J)]);
        var loop = Count("j", D, Limit(Length), _dice.Pick(byPlace, byValue));
        return [Assign(K, N), Assign(Held, Cell(array, N)), .. loop, .. _dialect.Print(Scalar.Int, K)];
    }

    /// <summary>Three loops, of which the innermost goes down a column.</summary>
    private List<Statement> Product()
    {
        Term AnyMatrix(Term row, Term column) =>
            HasGrids && _dice.Chance(50) ? Cell(_dice.Pick(Grids), row, column) : Cell(AnyArray(), Plus(Times(row, N), column));

        var result = AnyMatrix(I, J);
        var sum = _dice.Chance(60) ? Held : result;
        var term = Mixed(AnyMatrix(I, K), AnyMatrix(K, J));
        var step = _dice.Chance(80) ? Assign(sum, Mixed(sum, term)) : (Statement)If(Ordered(term, sum), [Assign(sum, term)]);
        var depth = _dice.Pick(N, N, N, Plus(Modulo(D, Side), Number(1)), J);
        List<Statement> cell = [Assign(sum, Literal()), .. Count("k", Number(0), depth, step), Assign(result, Mixed(sum, Literal()))];
        var side = Assign(N, Minus(Limit(Side), Modulo(N, Side - 1)));
        return [side, .. Count("i", Number(0), N, Count("j", Modulo(D, 3), N, cell))];
    }

    /// <summary>A recursion whose calls mostly end at once.</summary>
    private List<Statement> Halving(Routine routine)
    {
        var half = Apply(D, Operator.Divide, Number(2));
        var cell = Cell("ps", Plus(N, _takesRisks ? Limit(Length - 2 * Reach) : Number(0)));
        var baseCase = If(_dialect.Compare(D, Operator.Less, Number(2)), [Assign(cell, Mixed(cell, Literal())), _dialect.Return(null)!]);
        var lower = _dialect.Call(routine.Name, "qs", "ps", N.Text, half.Text);
        var upper = _dialect.Call(routine.Name, "ps", "qs", Plus(N, half).Text, Minus(D, half).Text);
        return [baseCase, lower, upper, .. Count("i", N, Plus(N, D), Assign(Cell("qs", I), Mixed(Cell("qs", I), Cell("ps", I))))];
    }
}

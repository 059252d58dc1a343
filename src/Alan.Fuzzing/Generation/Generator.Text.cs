using Alan.Fuzzing.Generation.Dialects;

namespace Alan.Fuzzing.Generation;

// The strings of Alan and Dana. Between statements, a buffer holds at most LongestText bytes and a 0.
internal sealed partial class Generator
{
    private IEnumerable<Slot> Buffers => _scopes.Slots.Where(slot => IsBuffer(slot.Shape));

    private bool MayUse(string libraryName) => libraryName != _hiddenLibraryName;

    private Term AnyText() => _dice.Chance(55) && _dice.PickOrDefault(Buffers) is { } buffer ? Read(buffer) : TextLiteral();

    private Term? Length() =>
        MayUse("strlen") ? new($"strlen({AnyText()})") { Values = new(0, NtuaDialect.TextCapacity) } : null;

    // Only the sign of the result is defined.
    private Term TextComparison()
    {
        var left = AnyText();
        var right = _dice.Chance(20) ? left : AnyText();
        if (_dice.Chance(30))
            (left, right) = CloseTexts();
        return _dialect.Compare(new($"strcmp({left}, {right})"), AnyRelation(), Constant(0));
    }

    /// <summary>Two strings that a comparison by length, or one that stops too soon, puts in the wrong order.</summary>
    private (Term Left, Term Right) CloseTexts()
    {
        (Term, Term) Pair(string left, string right) => (Quoted(left), Quoted(right));
        return _dice.Pick(Pair("ab", "abc"), Pair("abc", "ab"), Pair("abd", "abc"), Pair("b", "ab"));
    }

    private List<Statement>? TextStatement()
    {
        var mayPrint = _frame.Checksum is null;
        var buffer = _dice.PickOrDefault(Buffers.Where(MayWrite));
        if (!mayPrint && buffer is null)
            return null;

        Term Printable() => _dice.Chance(50) ? AnyText() : Quoted(RandomText(highest: byte.MaxValue));
        return _dice.Draw<List<Statement>>(
            (When(mayPrint, 5), () => Observe(Scalar.Text, Printable())),
            (When(mayPrint, 2), () => [_dialect.Call("writeChar", Character(Math.Max(AnyByte(), 1)).Text)]),
            (When(mayPrint && MayUse("strcmp"), 3), () => Observe(Scalar.Bool, TextComparison())),
            (When(buffer is not null, 4), () => [Copy("strcpy", buffer!, LongestText), .. Observe(buffer!)]),
            (When(buffer is not null && MayUse("strcat"), 5), () => Append(buffer!)),
            (When(buffer is not null, 2), () => Overwrite(buffer!)),
            (When(_frame.Rounds == 1, 2), () => _dice.PickOrDefault(Buffers) is { } any ? Scan(any) : null));
    }

    // What overlapping arguments do is a ruling, and a parameter may be any other buffer.
    private Simple Copy(string routine, Slot target, int longest)
    {
        bool IsApart(Slot other) => other != target && other.Mode == Mode.Value && target.Mode == Mode.Value;
        var other = _dice.PickOrDefault(Buffers.Where(other => IsApart(other) || _dice.Chance(_risk * 10)));
        var takesOther = other is not null && (longest == LongestText || _risk > 0) && _dice.Chance(50);
        return _dialect.Call(routine, target.Name, takesOther ? other!.Name : TextLiteral(longest).Text);
    }

    private List<Statement> Append(Slot buffer)
    {
        if (_dice.Chance(50))
            return [Copy("strcpy", buffer, LongestText / 2), Copy("strcat", buffer, LongestText / 2), .. Observe(buffer)];
        return [Copy("strcat", buffer, LongestText), .. Observe(buffer), Copy("strcpy", buffer, LongestText)];
    }

    private List<Statement> Overwrite(Slot buffer)
    {
        var length = _dice.Between(0, 2);
        var bytes = Enumerable.Range(0, length + 1).Select(index => index == length ? 0 : _dice.Between('a', 'z'));
        var stores = bytes.Select((value, index) => _dialect.Assign($"{buffer.Name}[{index}]", Character(value)));
        return [.. stores, .. Observe(buffer)];
    }

    private List<Statement> Scan(Slot buffer)
    {
        var counter = NewCounter();
        var current = Stored($"{buffer.Name}[{counter.Name}]", Scalar.Byte);
        List<Statement> body = [.. Observe(Scalar.Byte, current), CountUp(counter)];
        var start = _dialect.Assign(counter.Name, Constant(0));
        return [start, new Loop(_dialect.Compare(current, Operator.NotEqual, Character(0)), body)];
    }
}

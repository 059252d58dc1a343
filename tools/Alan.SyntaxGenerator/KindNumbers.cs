using System.Globalization;

namespace Alan.SyntaxGenerator;

/// <summary>
/// The number of each kind of a language, as its <c>.kinds</c> file records it. A kind keeps its number wherever the
/// grammar mentions it, and a new one gets the next that was never used.
/// </summary>
/// <remarks><code>
/// 0 … 8       the kinds that all languages share
/// 9 … 127     keywords and symbols, which must fit the bits of a TokenSet
/// 128 …       nodes
/// </code></remarks>
internal sealed class KindNumbers
{
    private const int FirstToken = 9;
    private const int FirstNode = 128;
    private const int NodeLimit = ushort.MaxValue + 1;

    private const string Heading = """
        # The number of each kind of token and node. `make syntax` adds new kinds.
        # Numbers are public API: never change a line, and keep that of a retired kind so that its number is not used again.

        """;

    private readonly Dictionary<string, int> _numbers = [];

    /// <summary>Takes the recorded numbers, and gives one to each kind of the grammar that has none.</summary>
    public KindNumbers(GrammarFile grammar, IEnumerable<string> recordedLines)
    {
        foreach (var line in recordedLines.Where(line => line is [not '#', ..]))
            Record(line);
        foreach (var token in grammar.Spellings.Keys)
            Assign(token, FirstToken, FirstNode);
        foreach (var node in grammar.Nodes)
            Assign(node.Name, FirstNode, NodeLimit);
    }

    public int this[string kind] => _numbers[kind];

    /// <summary>The text of the <c>.kinds</c> file.</summary>
    public override string ToString() =>
        Heading + string.Concat(_numbers.OrderBy(pair => pair.Value).Select(pair => $"{pair.Value} {pair.Key}\n"));

    private void Record(string line)
    {
        if (line.Split(' ') is not [var digits, var kind] || !int.TryParse(digits, CultureInfo.InvariantCulture, out var number))
            throw new FormatException($"Cannot read the number and kind in: {line}");
        if (_numbers.ContainsKey(kind) || _numbers.ContainsValue(number))
            throw new FormatException($"The number or the kind is recorded twice: {line}");
        _numbers.Add(kind, number);
    }

    private void Assign(string kind, int first, int limit)
    {
        bool IsInRange(int number) => first <= number && number < limit;

        if (!_numbers.ContainsKey(kind))
            _numbers[kind] = _numbers.Values.Where(IsInRange).DefaultIfEmpty(first - 1).Max() + 1;
        if (!IsInRange(_numbers[kind]))
            throw new FormatException($"{kind} needs a number from {first} to {limit - 1}, but has {_numbers[kind]}.");
    }
}

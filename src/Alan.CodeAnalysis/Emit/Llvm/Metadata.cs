using System.Globalization;
using System.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>The numbered metadata nodes of a module.</summary>
internal sealed class Metadata
{
    private readonly List<string> _nodes = [];
    private readonly Dictionary<string, string> _shared = [];

    /// <summary>The name that the next node will get, for one that refers to itself.</summary>
    public string Next => $"!{_nodes.Count}";

    public string Add(string node)
    {
        var name = Next;
        _nodes.Add(node);
        return name;
    }

    /// <summary>Adds a node unless an equal one is there.</summary>
    public string Share(string node)
    {
        if (!_shared.ContainsKey(node))
            _shared[node] = Add(node);
        return _shared[node];
    }

    public void Replace(string name, string node) => _nodes[int.Parse(name.AsSpan(1), CultureInfo.InvariantCulture)] = node;

    public void WriteTo(StringBuilder module)
    {
        foreach (var (number, node) in _nodes.Index())
            module.Append(CultureInfo.InvariantCulture, $"!{number} = {node}\n");
    }
}

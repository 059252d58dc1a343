using System.Collections;
using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The nodes of a repeated part, without the separators between them.</summary>
public readonly struct SyntaxList<T> : IReadOnlyList<T> where T : SyntaxNode
{
    private readonly SyntaxNode? _list;
    private readonly int _stride;

    internal SyntaxList(SyntaxNode? list, bool isSeparated)
    {
        _list = list;
        _stride = isSeparated ? 2 : 1;
    }

    /// <inheritdoc/>
    public int Count => _list is null ? 0 : (_list.Green.Slots.Length + _stride - 1) / _stride;

    /// <summary>The tokens between the items, such as commas.</summary>
    public IEnumerable<SyntaxToken> Separators =>
        _list?.ChildNodesAndTokens().Where(child => child.Node is null).Select(child => child.Token) ?? [];

    /// <inheritdoc/>
    public T this[int index] =>
        (uint)index < Count ? (T)_list!.ChildAt(index * _stride)! : throw new ArgumentOutOfRangeException(nameof(index));

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal ImmutableArray<TResult> Map<TResult>(Func<T, TResult> map)
    {
        var results = Count == 0 ? [] : new TResult[Count];
        for (var i = 0; i < results.Length; i++)
            results[i] = map(this[i]);
        return ImmutableCollectionsMarshal.AsImmutableArray(results);
    }
}

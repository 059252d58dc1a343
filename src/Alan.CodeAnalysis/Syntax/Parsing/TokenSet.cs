using System.Runtime.CompilerServices;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>A set of token kinds, a bit for each. The syntax generator keeps their numbers below 128.</summary>
internal readonly struct TokenSet<TKind> where TKind : unmanaged, Enum
{
    private readonly UInt128 _bits;

    public TokenSet(params ReadOnlySpan<TKind> kinds)
    {
        foreach (var kind in kinds)
            _bits |= BitOf(kind);
    }

    private TokenSet(UInt128 bits) => _bits = bits;

    public static implicit operator TokenSet<TKind>(TKind kind) => new(BitOf(kind));

    public static TokenSet<TKind> operator |(TokenSet<TKind> left, TokenSet<TKind> right) => new(left._bits | right._bits);

    public bool Contains(TKind kind) => (_bits & BitOf(kind)) != 0;

    private static UInt128 BitOf(TKind kind) => UInt128.One << Unsafe.BitCast<TKind, int>(kind);
}

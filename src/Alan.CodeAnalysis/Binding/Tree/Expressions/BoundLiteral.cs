using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A constant.</summary>
public sealed class BoundLiteral : BoundExpression
{
    internal BoundLiteral(SyntaxNode syntax, TypeSymbol type, object value, string? spelling = null) : base(syntax, type, false)
    {
        Value = value;
        Spelling = spelling;
    }

    /// <summary>
    /// An <see cref="int"/>, <see cref="byte"/>, <see cref="bool"/> or <see cref="double"/>, or the
    /// <see cref="ImmutableArray{T}"/> of a string's bytes, without any final 0.
    /// </summary>
    public object Value { get; }

    /// <summary>An Alan or Dana string is an array that can be written to.</summary>
    public override bool IsPlace => Type.IsArray;

    /// <summary>How listings write it; null for the plain way.</summary>
    internal string? Spelling { get; }

    internal override void Accept(BoundTreeWalker walker) => walker.VisitLiteral(this);
}

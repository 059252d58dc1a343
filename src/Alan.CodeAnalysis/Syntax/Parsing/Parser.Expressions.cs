namespace Alan.CodeAnalysis.Syntax;

// Expressions, by precedence climbing.
internal abstract partial class Parser<TKind>
{
    /// <summary>The node for an infix operator and its operands.</summary>
    protected abstract TKind BinaryExpression { get; }

    /// <summary>Whether one comparison may be an operand of another without parentheses.</summary>
    protected virtual bool ComparisonsChain => false;

    /// <summary>The <see cref="Precedence"/> of a token as an infix operator.</summary>
    protected abstract int PrecedenceOf(TKind kind);

    /// <summary>Reads an operand with its prefix operators, in a place where operators need at least some precedence.</summary>
    protected abstract void Operand(int minimum);

    protected virtual void InfixOperator() => Bump();

    protected void Expression() => Binary(Precedence.Lowest);

    /// <summary>Reads the rest of an expression whose first operand has been read since a marker.</summary>
    protected void RestOfExpression(Marker marker, int minimum = Precedence.Lowest)
    {
        var previous = Precedence.None;
        while (true)
        {
            var precedence = PrecedenceOf(Current);
            if (precedence < minimum)
                return;

            if (precedence == Precedence.Comparison && previous == Precedence.Comparison && !ComparisonsChain)
                Report(CurrentSpan, SyntaxMessages.ChainedComparison());
            InfixOperator();
            Binary(precedence + 1);
            Complete(marker, BinaryExpression);
            previous = precedence;
        }
    }

    /// <summary>Reads a prefix operator, and an operand whose operators have at least some precedence.</summary>
    protected void Prefix(TKind node, int minimum)
    {
        var marker = Start();
        Bump();
        using (Nest(Nesting.Expressions))
            Binary(minimum);
        Complete(marker, node);
    }

    /// <summary>Reads an expression between two brackets, as three slots.</summary>
    protected void Bracketed(TKind open, TKind close)
    {
        Expect(open);
        using (Nest(Nesting.Expressions))
            Expression();
        Expect(close);
    }

    /// <summary>Reads operands joined by operators of at least some precedence, grouped to the left.</summary>
    private void Binary(int minimum)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(Binary, minimum);
            return;
        }

        var marker = Start();
        Operand(minimum);
        RestOfExpression(marker, minimum);
    }
}
